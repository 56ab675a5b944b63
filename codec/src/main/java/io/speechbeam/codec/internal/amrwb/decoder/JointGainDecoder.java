package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.History;
import io.speechbeam.codec.internal.amrwb.common.CodeGainPredictor;
import io.speechbeam.codec.internal.amrwb.common.JointGainCodebook;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;

/** Decodes a subframe's gains (G.722.2 clause 6.1), or fades recent ones (appendix I). */
final class JointGainDecoder implements StreamState {
  // By the link's badness: the Q15 share of the recent median that a concealed gain keeps.
  private static final int[] PITCH_IF_DAMAGED = {32767, 32113, 31457, 24576, 7537, 1638, 328};
  private static final int[] PITCH_IF_MISSING = {32767, 31130, 29491, 24576, 7537, 1638, 328};
  private static final int[] CODE_IF_DAMAGED = {32767, 32113, 32113, 32113, 32113, 32113, 22938};
  private static final int[] CODE_IF_MISSING = {32767, 16384, 8192, 8192, 8192, 4915, 3277};

  /** 0.95 in Q14. */
  private static final int MAX_CONCEALED_PITCH = 15565;

  /** After a bad frame, a level above 100 (Q16) may be 1.25 (Q12) times the last good one. */
  private static final int LOUD = 100 << 16;

  private static final int MAX_RISE = 5120;

  /** Noise that has lasted for more frames than this is concealed without fading. */
  private static final int STEADY_NOISE = 2;

  private final LinkState link;
  private final CodeGainPredictor predictor = new CodeGainPredictor();
  private final History pitchGains = new History(5, 0);

  /** A <em>level</em> is the gain of a code vector whose mean square is 1. These are Q3. */
  private final History levels = new History(5, 0);

  private int lastGoodLevel;
  private int pitchGain;
  private int codeGain;

  JointGainDecoder(LinkState link) {
    this.link = link;
  }

  /** Returns the Q14 pitch gain. */
  int pitchGain() {
    return pitchGain;
  }

  /** Returns the Q16 code gain. */
  int codeGain() {
    return codeGain;
  }

  /** Steps to the next subframe, whose Q9 code vector has the given energy. */
  void decode(JointGainCodebook codebook, int index, int codeEnergy) {
    // Squares of Q9 have 18 fractional bits, and their mean 6 more. The result is Q12.
    int exponent = Mantissas.exponent(codeEnergy) - 18 - 6;
    int normalizer = Mantissas.scaledInverseRoot(codeEnergy, exponent, -3) >> 16;
    if (link.bad()) {
      conceal(normalizer);
      return;
    }
    predictor.predict(CodeGainPredictor.MEAN);
    int level = predictor.correct(codebook.factors[index]);
    if (link.previousBad() && level > LOUD) {
      level = Math.min(level, product(lastGoodLevel, MAX_RISE));
    }
    lastGoodLevel = roundHigh(scale32(level, 3));
    levels.add(lastGoodLevel);
    pitchGain = codebook.pitchGains[index];
    pitchGains.add(pitchGain);
    codeGain = scale32(times16(level, normalizer), 3);
  }

  private void conceal(int normalizer) {
    int pitch = Math.min(pitchGains.median(), MAX_CONCEALED_PITCH);
    pitchGains.add(pitch);
    pitchGain =
        times((link.missing() ? PITCH_IF_MISSING : PITCH_IF_DAMAGED)[link.badness()], pitch);
    int level = levels.median();
    if (link.quietFrames() <= STEADY_NOISE) {
      level = times((link.missing() ? CODE_IF_MISSING : CODE_IF_DAMAGED)[link.badness()], level);
    }
    levels.add(level);
    codeGain = product(level, normalizer);
    predictor.conceal();
  }

  @Override
  public void exchange(StateExchange state) {
    predictor.exchange(state);
    pitchGains.exchange(state);
    levels.exchange(state);
    lastGoodLevel = state.value(lastGoodLevel);
  }
}
