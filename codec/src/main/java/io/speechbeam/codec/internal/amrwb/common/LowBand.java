package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.PRE_EMPHASIS;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Synthesizes the band below 6.4 kHz: the synthesis filter with 28 bits of memory, de-emphasis and
 * a high-pass filter (G.722.2 clauses 6.1 and 6.2).
 */
public final class LowBand implements StreamState {
  /** The bits of a synthesized sample below its upper 16. */
  private static final int FINE_BITS = 12;

  private final int[] synthesized = new int[ORDER + SUBFRAME];
  private final Biquad hum = new Biquad();
  private final Biquad bass = new Biquad();
  private final int[] treble = Wideband.vector();
  private final int[] speech = new int[SUBFRAME];

  /** Makes a silent band. */
  public LowBand() {}

  /** Writes a subframe from an excitation vector that has {@code scale} fractional bits. */
  public void synthesize(int[] a, int[] excitation, int scale, int[] output, int to) {
    filter(a, a[0] >> (4 + scale), excitation, synthesized);
    deemphasizeAndRemoveHum();
    System.arraycopy(speech, 0, output, to, SUBFRAME);
    System.arraycopy(synthesized, SUBFRAME, synthesized, 0, ORDER);
    removeBass();
  }

  /** The two recursions share a loop, where each runs while the other waits for its product. */
  private void deemphasizeAndRemoveHum() {
    int x1 = hum.x1;
    int x2 = hum.x2;
    int y1 = hum.y1;
    int y2 = hum.y2;
    for (int n = 0; n < SUBFRAME; n++) {
      long sum = ((long) synthesized[ORDER + n] << 7) + 0x4000 + (long) PRE_EMPHASIS * x1;
      int x = clip16((int) (sum >> 15));
      int y = Biquad.at50Hz(x - 2 * x1 + x2, y1, y2);
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
      speech[n] = Biquad.sample(y);
    }
    hum.set(x1, x2, y1, y2);
  }

  private void removeBass() {
    int x1 = bass.x1;
    int x2 = bass.x2;
    int y1 = bass.y1;
    int y2 = bass.y2;
    for (int n = 0; n < SUBFRAME; n++) {
      int y = Biquad.at400Hz(speech[n] - 2 * x1 + x2, y1, y2);
      x2 = x1;
      x1 = speech[n];
      y2 = y1;
      y1 = y;
      treble[START + n] = (y + (1 << 14)) >> 15;
    }
    bass.set(x1, x2, y1, y2);
  }

  /**
   * Returns the Q15 gain of the high band that the last subframe's tilt suggests: the flatter, the
   * more, and 1.25 times that in background noise (clause 6.3.1).
   */
  public int highBandGain(boolean voice) {
    int energy = Blocks.energy(treble);
    int neighbours = Blocks.dot(1, treble, START, treble, START - 1, SUBFRAME);
    int correlation = scale32(neighbours, headroom32(energy)) >> 16;
    int flatness = Short.MAX_VALUE - fraction(Math.max(correlation, 0), Mantissas.mantissa(energy));
    // 0.625 and 0.1 in Q15.
    return Math.max(voice ? flatness : clip16(2 * times(flatness, 20480)), 3277);
  }

  /** Writes a subframe after the memory at the start of {@code y}. */
  static void filter(int[] a, int gain, int[] x, int[] y) {
    if (a[0] == 4096) {
      filterPlain(a, gain, x, y);
      // The standard sums the upper and the fine parts apart; the input adds less than 2^24.
      int upper = (Blocks.peak(y, 0, y.length) >> FINE_BITS) + 1;
      long terms = (long) FirFilter.gain(a) * Math.max(upper, 1 << FINE_BITS);
      if (upper <= Short.MAX_VALUE && terms + (1 << 24) < Blocks.SAFE_SUM) {
        return;
      }
    }
    filterSaturating(a, gain, x, y);
  }

  private static void filterPlain(int[] a, int gain, int[] x, int[] y) {
    long a1 = a[1];
    long a2 = a[2];
    long a3 = a[3];
    long a4 = a[4];
    long a5 = a[5];
    long a6 = a[6];
    long a7 = a[7];
    long a8 = a[8];
    long a9 = a[9];
    long a10 = a[10];
    long a11 = a[11];
    long a12 = a[12];
    long a13 = a[13];
    long a14 = a[14];
    long a15 = a[15];
    long a16 = a[16];
    long last = y[ORDER - 1];
    for (int n = ORDER; n < ORDER + SUBFRAME; n++) {
      long sum = ((long) gain * x[START - ORDER + n]) << FINE_BITS;
      sum -= a16 * y[n - 16] + a15 * y[n - 15] + a14 * y[n - 14] + a13 * y[n - 13];
      sum -= a12 * y[n - 12] + a11 * y[n - 11] + a10 * y[n - 10] + a9 * y[n - 9];
      sum -= a8 * y[n - 8] + a7 * y[n - 7] + a6 * y[n - 6] + a5 * y[n - 5];
      sum -= a4 * y[n - 4] + a3 * y[n - 3] + a2 * y[n - 2];
      last = (sum - a1 * last) >> FINE_BITS;
      y[n] = (int) last;
    }
  }

  static void filterSaturating(int[] a, int gain, int[] x, int[] y) {
    for (int n = ORDER; n < ORDER + SUBFRAME; n++) {
      int sum = 0;
      for (int i = 1; i <= ORDER; i++) {
        sum = subtractProduct(sum, a[i], y[n - i] & ((1 << FINE_BITS) - 1));
      }
      sum = addProduct(sum >> FINE_BITS, x[START - ORDER + n], gain);
      for (int i = 1; i <= ORDER; i++) {
        sum = subtractProduct(sum, a[i], y[n - i] >> FINE_BITS);
      }
      y[n] = scale32(sum, headroom16(a[0]) + 1) >> (16 - FINE_BITS);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(synthesized, 0, ORDER);

    hum.exchange(state);
    bass.exchange(state);
  }
}
