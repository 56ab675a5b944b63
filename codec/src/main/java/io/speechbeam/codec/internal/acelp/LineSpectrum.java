package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.Tables;

/**
 * Line spectral frequencies (LSF, Q15 of the sampling rate) and their cosines, the line spectral
 * pairs (LSP, Q15). A target array may be the source.
 */
public final class LineSpectrum {
  /** The least distance between quantized frequencies: 50 Hz. */
  public static final int MIN_GAP = 205;

  private static final int HIGHEST_FREQUENCY = 0x3FFF;
  private static final int[] COSINE = Tables.ints("acelp/cosine");
  private static final int[] ARCCOSINE_SLOPE = Tables.ints("acelp/arccosine-slope");

  /** For each run of 64 pairs from -1 up, the segment of the cosine table that holds its first. */
  private static final int[] SEGMENTS = segments();

  private LineSpectrum() {}

  private static int[] segments() {
    int[] segments = new int[1024];
    int segment = 63;
    for (int run = 0; run < segments.length; run++) {
      while (COSINE[segment] < Short.MIN_VALUE + 64 * run) {
        segment--;
      }
      segments[run] = segment;
    }
    return segments;
  }

  /** Returns a new copy of the pairs of the home state. */
  public static int[] initialLsp() {
    return new int[] {30000, 26000, 21000, 15000, 8000, 0, -8000, -15000, -21000, -26000};
  }

  /** Converts frequencies to pairs. The standards define none past 4 kHz, so those stop there. */
  public static void toLsp(int[] lsf, int[] lsp) {
    for (int i = 0; i < ORDER; i++) {
      int frequency = Math.min(lsf[i], HIGHEST_FREQUENCY);
      int below = COSINE[frequency >> 8];
      lsp[i] = below + (((COSINE[(frequency >> 8) + 1] - below) * (frequency & 0xFF)) >> 8);
    }
  }

  /** Converts pairs to frequencies. */
  public static void toLsf(int[] lsp, int[] lsf) {
    int segment = 63;
    for (int i = ORDER - 1; i >= 0; i--) {
      int pair = lsp[i];
      segment = Math.min(segment, SEGMENTS[(pair - Short.MIN_VALUE) >> 6]);
      while (COSINE[segment] < pair) {
        segment--;
      }
      int within = ((pair - COSINE[segment]) * ARCCOSINE_SLOPE[segment] + 0x800) >> 12;
      lsf[i] = clip16(clip16(within) + (segment << 8));
    }
  }

  /** Pushes frequencies upwards until each is {@link #MIN_GAP} above the one before. */
  public static void reorder(int[] lsf) {
    int least = MIN_GAP;
    for (int i = 0; i < ORDER; i++) {
      int frequency = Math.max(lsf[i], Math.min(least, Short.MAX_VALUE));
      lsf[i] = frequency;
      least = frequency + MIN_GAP;
    }
  }

  /** Writes the vector halfway between two. */
  public static void midpoint(int[] a, int[] b, int[] target) {
    for (int i = 0; i < ORDER; i++) {
      target[i] = (a[i] >> 1) + (b[i] >> 1);
    }
  }

  /** Writes the vector a quarter of the way from {@code near} to {@code far}. */
  public static void quarterPoint(int[] near, int[] far, int[] target) {
    for (int i = 0; i < ORDER; i++) {
      target[i] = near[i] - (near[i] >> 2) + (far[i] >> 2);
    }
  }
}
