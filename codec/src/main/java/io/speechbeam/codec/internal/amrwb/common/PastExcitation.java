package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.kernels.WidebandKernels;
import java.util.Arrays;

/** The excitation of this frame and before it, which is the adaptive codebook (G.722.2 5.7). */
public final class PastExcitation implements StreamState {
  /** Where the current frame starts in {@link #samples}. */
  public static final int NOW = 256;

  /** The interpolator reads this far to either side of a lag. */
  private static final int REACH = 16;

  private static final int TAPS = 2 * REACH;

  /** The taps for 0 to 3 quarters before a whole lag, one set after the other. */
  private static final int[] PHASES = new int[4 * TAPS];

  private static final FirFilter INTERPOLATOR =
      new FirFilter(PHASES, FirFilter.offsets(0, 1, TAPS), 14);

  /** The low-pass filter 0.18, 0.64, 0.18. Its gain is 1, so it cannot saturate. */
  private static final FirFilter SMOOTHER =
      new FirFilter(new int[] {5898, 20972, 5898}, FirFilter.offsets(-1, 1, 3), 15);

  private static final int GAIN;

  static {
    int[] prototype = Tables.ints("amr-wb/excitation-interpolator");
    int gain = 0;
    for (int phase = 0; phase < 4; phase++) {
      for (int k = 0; k < TAPS; k++) {
        PHASES[phase * TAPS + k] = prototype[4 * k + 3 - phase];
      }
      gain =
          Math.max(
              gain, FirFilter.gain(Arrays.copyOfRange(PHASES, phase * TAPS, (phase + 1) * TAPS)));
    }
    GAIN = gain;
  }

  private final int[] samples = new int[NOW + FRAME + REACH];

  /** Makes a silent past. */
  public PastExcitation() {}

  /** Returns the samples themselves. */
  public int[] samples() {
    return samples;
  }

  /**
   * Continues the excitation at {@code at} with what it was a lag, in quarters, earlier. One more
   * sample than a subframe is written, for {@link #pitchVector} to smooth the last.
   */
  public void repeat(int at, int lag) {
    int whole = (lag + 3) >> 2;
    int taps = (-lag & 3) * TAPS;
    int from = at - whole - REACH + 1;
    // A short lag repeats what is being written, so a block must not reach its own start.
    int block = Math.min((whole - REACH) & -WidebandKernels.BLOCK, SUBFRAME);
    for (int n = 0; n < SUBFRAME; n += block) {
      int count = Math.min(block, SUBFRAME - n);
      boolean safe = FirFilter.isSafe(GAIN, Blocks.peak(samples, from + n, count + TAPS));
      INTERPOLATOR.apply(safe, taps, samples, from + n, samples, at + n, count);
    }
    int next = Blocks.dot(0, samples, from + SUBFRAME, PHASES, taps, TAPS);
    samples[at + SUBFRAME] = roundHigh(clip32(2L * next));
  }

  /** Writes the vector that was {@linkplain #repeat repeated}, as it is or low-pass filtered. */
  public void pitchVector(int at, boolean smoothed, int[] pitch) {
    if (smoothed) {
      SMOOTHER.apply(true, 0, samples, at, pitch, START, SUBFRAME);
    } else {
      System.arraycopy(samples, at, pitch, START, SUBFRAME);
    }
  }

  /** Multiplies all that a subframe at {@code at} can reach by a power of two. */
  public void rescale(int at, int exponent) {
    Blocks.rescale(samples, at - NOW, NOW, exponent);
  }

  /** Makes the current frame the past. */
  public void endFrame() {
    System.arraycopy(samples, FRAME, samples, 0, NOW);
  }

  /** Makes the past silent. */
  public void clear() {
    Arrays.fill(samples, 0, NOW, 0);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(samples, 0, NOW);
  }
}
