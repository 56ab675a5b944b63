package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PredictionKernels;

/** The normalized, lag-windowed autocorrelation of 30 ms of speech (clause 5.2.1). */
public final class Autocorrelation {
  private static final PredictionKernels KERNELS = Kernels.active().analysis().prediction();

  private static final int WINDOW = PredictionKernels.WINDOW;
  private static final int[] LAG_WINDOW = lagWindow();

  private final int[] windowed = new int[WINDOW + PredictionKernels.WINDOW_PADDING];
  private final int[] values = new int[ORDER + 1];
  private int exponent;

  Autocorrelation() {}

  /** Returns the values at the lags 0 to 10, which are even and which nobody else may change. */
  public int[] values() {
    return values;
  }

  /** Returns by how many bits the values were shifted left. */
  public int exponent() {
    return exponent;
  }

  void compute(int[] speech, int from, int[] window) {
    KERNELS.window(speech, from, window, windowed);
    exponent = 0;
    long energy = Sums.squares(windowed, 0, WINDOW);
    while (energy >= 1 << 30) {
      Sums.shift(windowed, 0, WINDOW, -2, windowed);
      energy = Sums.squares(windowed, 0, WINDOW);
      exponent -= 4;
    }
    // No partial sum at any lag exceeds the energy, which now fits.
    KERNELS.autocorrelate(windowed, values);
    int power = 2 * (int) energy + 1;
    int shift = headroom32(power);
    exponent += shift;
    values[0] = (power << shift) & ~1;
    for (int lag = 1; lag <= ORDER; lag++) {
      values[lag] = Unlimited.times32(values[lag] << shift, LAG_WINDOW[lag - 1]);
    }
  }

  private static int[] lagWindow() {
    int[] window = Tables.ints("acelp/lag-window-high");
    int[] low = Tables.ints("acelp/lag-window-low");
    for (int i = 0; i < ORDER; i++) {
      window[i] = DoublePrecision.join(window[i], low[i]);
    }
    return window;
  }
}
