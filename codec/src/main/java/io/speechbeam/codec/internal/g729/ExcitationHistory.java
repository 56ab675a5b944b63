package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.acelp.Acelp.EXCITATION_HISTORY;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.g729.G729Frames.HALF;
import static io.speechbeam.codec.internal.kernels.FourPulseTable.TRACKS;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AdaptiveCodebook;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The excitation of the present half and what came before it. A subframe's is the sum of two scaled
 * vectors: the adaptive one repeats the past, and the code vector is four pulses.
 */
final class ExcitationHistory implements StreamState {
  /** Where the present half starts among the samples. */
  static final int START = EXCITATION_HISTORY;

  /** One on each of the first three tracks, and one on either of the last two. */
  static final int PULSES = 4;

  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  // 0.2 and 0.8 in Q14.
  private static final int LEAST_SHARPENING = 3277;
  private static final int MOST_SHARPENING = 13017;

  final int[] samples = new int[START + HALF];
  final int[] adaptive = new int[SUBFRAME];

  /** Q13. */
  final int[] code = new int[SUBFRAME];

  /** The last pitch gain, within its limits. */
  private int sharpening = LEAST_SHARPENING;

  /** Returns one pulse's position from the 13 bits of all four (Table 7). */
  static int position(int positions, int pulse) {
    int bits = positions >> (3 * pulse);
    return pulse < PULSES - 1
        ? TRACKS * (bits & 7) + pulse
        : TRACKS * ((bits >> 1) & 7) + pulse + (bits & 1);
  }

  /** Writes the past at a lag into the subframe at {@code at}, and into {@link #adaptive}. */
  void repeat(int at, int thirds) {
    int lag = ThirdLags.whole(thirds);
    AdaptiveCodebook.predict(samples, at, lag, 2 * (thirds - 3 * lag));
    System.arraycopy(samples, at, adaptive, 0, SUBFRAME);
  }

  /** Makes the code vector. A pulse is positive if its bit of {@code signs} is set. */
  void placePulses(int positions, int signs, int lag) {
    Subframes.clear(code);
    for (int pulse = 0; pulse < PULSES; pulse++) {
      code[position(positions, pulse)] = 16383 * ((signs >> pulse) & 1) - 8192;
    }
    sharpen(code, lag);
  }

  /** Makes a vector echo at a lag that is shorter than a subframe (clause 3.8). */
  void sharpen(int[] vector, int lag) {
    Subframes.sharpen(vector, lag, 2 * sharpening);
  }

  /** Writes the subframe at {@code at} from the two vectors. */
  void mix(int at, ConjugateGains gains) {
    KERNELS.mix(adaptive, gains.pitch(), code, gains.code(), 14, samples, at);
    sharpening = Math.max(LEAST_SHARPENING, Math.min(gains.pitch(), MOST_SHARPENING));
  }

  /** Ends a half. */
  void advance(boolean speech) {
    System.arraycopy(samples, HALF, samples, 0, START);
    sharpening = speech ? sharpening : LEAST_SHARPENING;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(samples, 0, START);
    sharpening = state.value(sharpening);
  }
}
