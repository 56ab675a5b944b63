package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.fr.FrFrames.MAX_LAG;
import static io.speechbeam.codec.internal.fr.FrFrames.MIN_LAG;
import static io.speechbeam.codec.internal.fr.FrFrames.SUBFRAME_SAMPLES;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PitchKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** Chooses a subframe's long-term lag and gain (GSM 06.10 clause 5.2.11). */
final class LagSearch {
  /** Table 5.3a, Q15: the highest gain that gets each code. */
  private static final int[] GAIN_THRESHOLDS = {6554, 16384, 26214};

  private static final int LAGS = MAX_LAG - MIN_LAG + 1;

  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();
  private static final PitchKernels PITCH = Kernels.active().analysis().pitch();
  private static final SynthesisKernels SYNTHESIS = Kernels.active().synthesis();

  private final int[] target = new int[SUBFRAME_SAMPLES];

  /** By lag, from the longest down. */
  private final int[] correlations = new int[LAGS];

  private int lag;
  private int gainCode;

  /** Matches the subframe at {@code from} in the residual with the past before {@code now}. */
  void search(int[] residual, int from, int[] past, int now) {
    int shift = Math.max(0, 6 - headroom16(Peaks.of(residual, from, SUBFRAME_SAMPLES)));
    SIGNALS.shiftRight(residual, from, shift, target, 0);
    // The target is now within 2^9 and the past within 2^15: twice a sum is under 2^31.
    SIGNALS.correlate(target, 0, SUBFRAME_SAMPLES, past, now - MAX_LAG, LAGS, 0, correlations, 0);
    int best = PITCH.lastGreatest(correlations, 0, LAGS);
    lag = correlations[best] > 0 ? MAX_LAG - best : MIN_LAG;
    gainCode = codeGain(correlations[best] >> (6 - shift), SYNTHESIS.energy(past, now - lag, 3));
  }

  int lag() {
    return lag;
  }

  int gainCode() {
    return gainCode;
  }

  private static int codeGain(int correlation, int energy) {
    if (correlation <= 0) {
      return 0;
    }
    if (correlation >= energy) {
      return GAIN_THRESHOLDS.length;
    }
    int shift = headroom32(energy);
    int code = 0;
    for (int threshold : GAIN_THRESHOLDS) {
      code += correlation << shift >> 16 > times(energy << shift >> 16, threshold) ? 1 : 0;
    }
    return code;
  }
}
