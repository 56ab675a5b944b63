package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The RPE-LTP decoder (GSM 06.10 clause 5.3): a frame's parameters in, its samples out. */
final class RpeSynthesizer implements StreamState {
  private final PastResidual residual = new PastResidual();
  private final LogAreaRatios ratios = new LogAreaRatios();
  private final SynthesisFilter filter = new SynthesisFilter();
  private final int[] reflections = new int[ORDER];
  private final int[] speech = new int[PastResidual.FRAME_START + Frame.SAMPLES];

  /** Stands in for a lag that is out of range. */
  private int lag = FrFrames.MIN_LAG;

  private int lastDeemphasized;

  void synthesize(short[] values, short[] pcm) {
    for (int subframe = 0; subframe < FrFrames.SUBFRAMES; subframe++) {
      int first = FrFrames.start(subframe);
      if (FrFrames.isLag(values[first + FrFrames.LAG])) {
        lag = values[first + FrFrames.LAG];
      }
      residual.predict(subframe, lag, values[first + FrFrames.GAIN]);
      residual.addPulses(subframe, values);
    }
    ratios.advance(values);
    for (int segment = 0; segment < LogAreaRatios.SEGMENTS; segment++) {
      filterSegment(segment);
    }
    residual.endFrame();
    postprocess(pcm);
  }

  @Override
  public void exchange(StateExchange state) {
    residual.exchange(state);
    ratios.exchange(state);
    filter.exchange(state);
    lag = state.value(lag);
    lastDeemphasized = state.value(lastDeemphasized);
  }

  private void filterSegment(int segment) {
    for (int i = 0; i < ORDER; i++) {
      reflections[i] = ratios.reflection(segment, i);
    }
    filter.filter(
        reflections,
        residual.samples,
        speech,
        PastResidual.FRAME_START + LogAreaRatios.start(segment),
        PastResidual.FRAME_START + LogAreaRatios.start(segment + 1));
  }

  /** De-emphasis, upscaling and truncation to 13 bits. */
  private void postprocess(short[] pcm) {
    int sample = lastDeemphasized;
    for (int i = 0; i < Frame.SAMPLES; i++) {
      int feedback = (sample * Preprocessor.EMPHASIS + 0x4000) >> 15;
      sample = clip16(speech[PastResidual.FRAME_START + i] + feedback);
      pcm[i] = (short) (clip16(2 * sample) & ~7);
    }
    lastDeemphasized = sample;
  }
}
