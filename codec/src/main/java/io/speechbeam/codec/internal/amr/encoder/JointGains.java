package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import io.speechbeam.codec.internal.amr.quantizer.JointGainTable;
import java.util.Arrays;

/** Quantizes both gains of a subframe with one index: 5.15 to 7.40, and 10.2 (clause 5.8.2). */
final class JointGains implements GainQuantizer {
  private static final GainCodebook LOW_RATE = codebook(AmrMode.MR59);
  private static final GainCodebook HIGH_RATE = codebook(AmrMode.MR74);

  private final AmrMode mode;
  private final AmrGainPredictor predictor;
  private final JointGainTable table;
  private final GainCodebook codebook;
  private final int greatestSearchGain;
  private final GainError error = new GainError();
  private final int[] errors;

  JointGains(AmrMode mode, AmrGainPredictor predictor) {
    this.mode = mode;
    this.predictor = predictor;
    this.table = JointGainTable.of(mode);
    this.codebook = table.size() == LOW_RATE.size() ? LOW_RATE : HIGH_RATE;
    this.greatestSearchGain = mode == AmrMode.MR515 ? LOW_RATE_SEARCH_GAIN : ScalarGains.UNLIMITED;
    this.errors = new int[codebook.size()];
  }

  @Override
  public int preparePitchGain(Subframe subframe, PitchGainLimiter limiter, Parameters parameters) {
    int limit = limiter.limit(subframe.pitchGain);
    subframe.pitchGain = Math.min(subframe.pitchGain, Math.min(limit, greatestSearchGain));
    return limit;
  }

  @Override
  public boolean quantize(Subframe subframe, int pitchLimit, Parameters parameters) {
    error.predict(predictor.predictLog2(mode, Sums.energy(subframe.code)));
    error.measure(subframe, 1);
    error.align(error.greatestExponent(GainCodebook.FACTOR_BITS));
    Arrays.fill(errors, 0);
    if (Math.max(codebook.bound(error, 1), codebook.bound(error, -1)) < GainError.SAFE) {
      codebook.addErrors(error, errors);
    } else {
      codebook.addErrorsSaturating(error, /* byHalves= */ false, errors);
    }
    codebook.exclude(pitchLimit, errors);
    int index = codebook.best(errors);
    parameters.add(index);
    subframe.pitchGain = table.pitchGain(index);
    subframe.codeGain = error.codeGain(table.codeFactor(index), GainCodebook.FACTOR_BITS);
    table.update(predictor, index);
    return true;
  }

  private static GainCodebook codebook(AmrMode mode) {
    return new GainCodebook(JointGainTable.of(mode), 0, 1);
  }
}
