package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.ErrorState;
import io.speechbeam.codec.internal.acelp.GainConcealer;
import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import io.speechbeam.codec.internal.amr.quantizer.JointGainTable;

/**
 * Decodes or conceals the adaptive codebook gain, Q14, and the fixed codebook gain, Q1. An index is
 * an entry of the mode's {@link JointGainTable}, or of the scalar tables at 7.95 and 12.2.
 */
final class GainDecoder implements StreamState {
  private final AmrGainPredictor predictor;
  private final ErrorState errors;
  private final GainConcealer pitchGains = GainConcealer.forPitch(14);
  private final GainConcealer codeGains = GainConcealer.forCode();

  /** The predictor is not part of this decoder's state, because it outlasts a pause. */
  GainDecoder(AmrGainPredictor predictor, ErrorState errors) {
    this.predictor = predictor;
    this.errors = errors;
  }

  int pitchGain(AmrMode mode, int index) {
    if (errors.bad()) {
      return pitchGains.conceal(errors);
    }
    int gain;
    if (mode == AmrMode.MR122) {
      gain = GainTables.pitchGain(index) & ~3;
    } else if (mode == AmrMode.MR795) {
      gain = GainTables.pitchGain(index);
    } else {
      gain = JointGainTable.of(mode).pitchGain(index);
    }
    return pitchGains.accept(gain, errors.previousBad());
  }

  int codeGain(AmrMode mode, int index, int[] code) {
    if (errors.bad()) {
      predictor.conceal();
      return codeGains.conceal(errors);
    }
    int energy = Subframes.energy(code, 0);
    int gain;
    if (mode == AmrMode.MR122 || mode == AmrMode.MR795) {
      int factor = GainTables.codeFactor(index);
      gain =
          mode == AmrMode.MR122
              ? clip16((predictor.predictHighRate(energy) * factor) >> 15 << 1)
              : correct(predictor.predictLog2(mode, energy), factor, 11);
      predictor.update(GainTables.codeFactorLog2(index), GainTables.codeFactorDecibels(index));
    } else {
      JointGainTable table = JointGainTable.of(mode);
      gain = correct(predictor.predictLog2(mode, energy), table.codeFactor(index), 12);
      table.update(predictor, index);
    }
    return codeGains.accept(gain, errors.previousBad());
  }

  @Override
  public void exchange(StateExchange state) {
    pitchGains.exchange(state);
    codeGains.exchange(state);
  }

  private static int correct(int predictedLog2, int factor, int fractionBits) {
    int mantissa = AcelpMath.pow2(14, predictedLog2 & 0x7FFF);
    return scale32(2 * factor * mantissa, (predictedLog2 >> 15) + 2 - fractionBits) >> 16;
  }
}
