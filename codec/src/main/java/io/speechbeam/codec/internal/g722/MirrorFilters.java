package io.speechbeam.codec.internal.g722;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.kernels.CorrelationKernels;
import io.speechbeam.codec.internal.kernels.Kernels;

/**
 * The quadrature mirror filters (clause 5), which split one stream into two bands or join it from
 * them. Their 24 taps fall into two phases of twelve, each of which sees every other sample.
 */
final class MirrorFilters implements StreamState {
  /** The samples at 16 kHz by which splitting and then joining delays audio. */
  static final int DELAY = 22;

  private static final CorrelationKernels KERNELS = Kernels.active().correlations();

  // In Q13, from the oldest sample to the newest. Their magnitudes add up to 6,482, so no sum
  // wraps.
  private static final int[] EARLY_TAPS = {
    3, -11, 12, 32, -210, 951, 3876, -805, 362, -156, 53, -11
  };
  private static final int[] LATE_TAPS = {
    -11, 53, -156, 362, -805, 3876, 951, -210, 32, 12, -11, 3
  };
  private static final int MEMORY = EARLY_TAPS.length - 1;

  private final int[] early = new int[MEMORY + Frame.SAMPLES];
  private final int[] late = new int[MEMORY + Frame.SAMPLES];
  private final int[] earlySums = new int[Frame.SAMPLES];
  private final int[] lateSums = new int[Frame.SAMPLES];

  /** Splits 320 samples into 160 of each band. */
  void split(short[] pcm, short[] lower, short[] upper) {
    for (int n = 0; n < Frame.SAMPLES; n++) {
      early[MEMORY + n] = pcm[2 * n];
      late[MEMORY + n] = pcm[2 * n + 1];
    }
    filter(Frame.SAMPLES);
    for (int n = 0; n < Frame.SAMPLES; n++) {
      lower[n] = (short) SubBand.limit((lateSums[n] + earlySums[n]) >> 15);
      upper[n] = (short) SubBand.limit((lateSums[n] - earlySums[n]) >> 15);
    }
  }

  /** Joins {@code count} samples of each band. */
  void join(short[] lower, short[] upper, int count, short[] pcm) {
    for (int n = 0; n < count; n++) {
      early[MEMORY + n] = lower[n] + upper[n];
      late[MEMORY + n] = lower[n] - upper[n];
    }
    filter(count);
    for (int n = 0; n < count; n++) {
      pcm[2 * n] = (short) clip16(lateSums[n] >> 12);
      pcm[2 * n + 1] = (short) clip16(earlySums[n] >> 12);
    }
  }

  private void filter(int count) {
    KERNELS.slide(EARLY_TAPS, 0, MEMORY + 1, early, 0, Frame.SAMPLES, earlySums);
    KERNELS.slide(LATE_TAPS, 0, MEMORY + 1, late, 0, Frame.SAMPLES, lateSums);
    System.arraycopy(early, count, early, 0, MEMORY);
    System.arraycopy(late, count, late, 0, MEMORY);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(early, 0, MEMORY);
    state.values(late, 0, MEMORY);
  }
}
