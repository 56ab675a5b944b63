package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.acelp.analysis.TenPulseCodebook;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;

/** The gains of 12.2, each quantized by itself as in EFR. */
final class SeparateGains implements GainQuantizer {
  private final ScalarGains scalar = new ScalarGains();
  private final AmrGainPredictor predictor;

  SeparateGains(AmrGainPredictor predictor) {
    this.predictor = predictor;
  }

  @Override
  public int preparePitchGain(Subframe subframe, PitchGainLimiter limiter, Parameters parameters) {
    int limit = limiter.limit(subframe.pitchGain & ~3);
    parameters.add(ScalarGains.quantizePitchGain(subframe, limit));
    return limit;
  }

  @Override
  public int sharpening(Subframe subframe, int previousPitchGain) {
    return TenPulseCodebook.sharpening(subframe);
  }

  @Override
  public boolean quantize(Subframe subframe, int pitchLimit, Parameters parameters) {
    int predicted = predictor.predictHighRate(Sums.energy(subframe.code));
    // Unlike EFR, AMR passes both gains through Q1, and so limits them.
    int index =
        ScalarGains.nearestCodeFactor(Math.min(scalar.bestCodeGain(subframe), 16383), predicted);
    parameters.add(index);
    subframe.codeGain = clip16(2 * ScalarGains.codeGain(index, predicted));
    predictor.update(GainTables.codeFactorLog2(index), GainTables.codeFactorDecibels(index));
    return true;
  }
}
