package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.PostFilter;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The part of the post-filter that sharpens the harmonics of voiced speech (A.4.2.1). It mixes into
 * the residual its own past, at the best whole lag near the one that was sent.
 */
final class LongTermFilter implements PostFilter.ResidualStage, StreamState {
  /** Stands for the lag of a subframe of comfort noise, which is left as it is. */
  static final int NO_LAG = 0;

  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  /** How far the search looks to either side. */
  private static final int REACH = 3;

  /** The echo's greatest share: a third in Q15. */
  private static final int STRONGEST = 10923;

  /** The whole lag of each subframe of the next frame. */
  final int[] lags = new int[SUBFRAMES];

  private final int[] residual = new int[MAX_LAG + Frame.SAMPLES];

  /** A quarter of the residual, on which the search runs. */
  private final int[] quartered = new int[MAX_LAG + Frame.SAMPLES];

  private final int[] sums = new int[16];

  @Override
  public void filter(int[] signal, int from) {
    System.arraycopy(signal, from, residual, MAX_LAG, Frame.SAMPLES);
    for (int n = MAX_LAG; n < residual.length; n += SUBFRAME) {
      KERNELS.scale(residual, n, 1, 0, 2, quartered, n);
    }
    for (int i = 0; i < SUBFRAMES; i++) {
      if (lags[i] != NO_LAG) {
        filterSubframe(MAX_LAG + i * SUBFRAME, lags[i], signal, from + i * SUBFRAME);
      }
    }
    System.arraycopy(residual, Frame.SAMPLES, residual, 0, MAX_LAG);
    System.arraycopy(quartered, Frame.SAMPLES, quartered, 0, MAX_LAG);
  }

  private void filterSubframe(int at, int sentLag, int[] output, int to) {
    int earliest = at - Math.min(sentLag + REACH, MAX_LAG);
    Correlations.slide(quartered, at, quartered, earliest, sums.length, sums);
    int best = Correlations.lastGreatest(sums, 0, 2 * REACH + 1);
    int correlation = Math.max(sums[best], 0);
    int past = Subframes.energy(quartered, earliest + best) | 1;
    int present = Subframes.energy(quartered, at) | 1;

    int shift = headroom32(correlation | past | present);
    correlation = roundHigh(correlation << shift);
    past = roundHigh(past << shift);
    present = roundHigh(present << shift);
    // The filter is off unless the past predicts half of the energy.
    if (2 * correlation * correlation < past * present) {
      return;
    }
    // The echo is half as strong as the best prediction, and the two shares add up to one.
    int echo =
        correlation > past
            ? STRONGEST
            : fraction(correlation >> 2, (correlation >> 2) + (past >> 1));
    int direct = (correlation > past ? 0x8000 : 0x7FFF) - echo;
    for (int n = 0; n < SUBFRAME; n++) {
      output[to + n] =
          ((direct * residual[at + n]) >> 15) + ((echo * residual[earliest + best + n]) >> 15);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    for (int n = 0; n < MAX_LAG; n++) {
      residual[n] = state.value(residual[n]);
      quartered[n] = residual[n] >> 2;
    }
  }
}
