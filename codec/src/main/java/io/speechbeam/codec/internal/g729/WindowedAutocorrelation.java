package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.analysis.Unlimited;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PredictionKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/** The normalized autocorrelation of 30 ms of speech (clause 3.2.1). It holds no state. */
final class WindowedAutocorrelation {
  static final int WINDOW = PredictionKernels.WINDOW;

  /** The voice detector needs two lags more than the predictor. */
  static final int MOST_LAGS = ORDER + 2;

  private static final PredictionKernels KERNELS = Kernels.active().analysis().prediction();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  /** AMR took this window from G.729. */
  private static final int[] SHAPE = Tables.ints("amr/window-200-40");

  /** Widens every resonance by 60 Hz; Q31. */
  private static final int[] LAG_WINDOW = Tables.ints("g729/lag-window");

  /** The values by lag, as they were measured. */
  final int[] plain;

  /** The same under the lag window. */
  final int[] values;

  private final int[] windowed = new int[WINDOW + PredictionKernels.WINDOW_PADDING];
  private int shift;

  WindowedAutocorrelation(int lags) {
    plain = new int[lags + 1];
    values = new int[lags + 1];
  }

  /** Returns by how many bits the doubled sums were shifted left. */
  int shift() {
    return shift;
  }

  void compute(int[] speech) {
    KERNELS.window(speech, 0, SHAPE, windowed);
    int lost = 0;
    long energy = SIGNALS.energy(windowed, 0, WINDOW);
    for (; energy >= 1 << 30; lost += 4) {
      for (int n = 0; n < WINDOW; n += SUBFRAME) {
        SIGNALS.scale(windowed, n, 1, 0, 2, windowed, n);
      }
      energy = SIGNALS.energy(windowed, 0, WINDOW);
    }
    // No partial sum at any lag exceeds the energy, which now fits.
    KERNELS.autocorrelate(windowed, plain);
    for (int lag = ORDER + 1; lag < plain.length; lag++) {
      plain[lag] = 0;
      for (int n = 0; n < WINDOW; n += SUBFRAME) {
        plain[lag] += Correlations.dot(0, windowed, n, windowed, n + lag);
      }
    }
    plain[0] = 2 * (int) energy + 1;
    int gained = headroom32(plain[0]);
    shift = gained - lost;
    for (int lag = 0; lag < plain.length; lag++) {
      plain[lag] = (plain[lag] << gained) & ~1;
      values[lag] = lag == 0 ? plain[0] : Unlimited.times32(plain[lag], LAG_WINDOW[lag - 1]);
    }
  }
}
