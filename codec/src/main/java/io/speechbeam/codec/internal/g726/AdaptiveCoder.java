package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The state that encoder and decoder both derive from the codes. Inside, samples have 14 bits. */
final class AdaptiveCoder implements StreamState {
  private static final int LOUDEST = (1 << 13) - 1;

  private final LogQuantizer quantizer;
  private final ScaleFactor scaleFactor = new ScaleFactor();
  private final FloatingPredictor predictor = new FloatingPredictor();

  AdaptiveCoder(LogQuantizer quantizer) {
    this.quantizer = quantizer;
  }

  /** Returns the code of a 16-bit sample. */
  int encode(int sample) {
    int predicted = predictor.predict();
    int code = quantizer.quantize((sample >> 2) - predicted, scaleFactor.value());
    follow(code, predicted);
    return code;
  }

  /** Returns the 16-bit sample of a code. */
  int decode(int code) {
    return Math.max(-LOUDEST - 1, Math.min(follow(code, predictor.predict()), LOUDEST)) << 2;
  }

  private int follow(int code, int predicted) {
    int scale = scaleFactor.value();
    int sign = quantizer.sign(code);
    int level = quantizer.level(code);
    int magnitude = quantizer.magnitude(level, scale);
    int sample = (short) (predicted + (magnitude ^ sign) - sign);
    boolean toneChanged = predictor.hearsTone() && scaleFactor.isJump(magnitude);
    predictor.adapt(sign, magnitude, sample, quantizer.leak());
    scaleFactor.adapt(
        scale, quantizer.scaleTarget(level), quantizer.activity(level), predictor.hearsTone());
    if (toneChanged) {
      predictor.forgetWeights();
      scaleFactor.hurry();
    }
    return sample;
  }

  @Override
  public void exchange(StateExchange state) {
    scaleFactor.exchange(state);
    predictor.exchange(state);
  }
}
