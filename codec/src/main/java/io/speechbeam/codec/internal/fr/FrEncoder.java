package io.speechbeam.codec.internal.fr;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;

/** The RPE-LTP encoder (GSM 06.10 clause 5.2). */
final class FrEncoder implements FrameEncoder {
  private final Preprocessor preprocessor = new Preprocessor();
  private final LpcAnalysis analysis = new LpcAnalysis();
  private final LogAreaRatios ratios = new LogAreaRatios();
  private final AnalysisFilter filter = new AnalysisFilter();
  private final LagSearch lagSearch = new LagSearch();
  private final GridSearch pulseSearch = new GridSearch();
  private final PastResidual past = new PastResidual();
  private final int[] signal = new int[Frame.SAMPLES];
  private final int[] residual = new int[Frame.SAMPLES];

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    short[] values = frame.set(Codec.FR, FrameType.SPEECH, FrFrames.LAYOUT.size()).values();
    preprocessor.process(pcm, signal);
    analysis.analyze(signal, values);
    ratios.advance(values);
    filter.filter(ratios, signal, residual);
    for (int subframe = 0; subframe < FrFrames.SUBFRAMES; subframe++) {
      encodeSubframe(subframe, values);
    }
    past.endFrame();
  }

  /** All 16 bits count, so that quiet audio with a small offset is never taken for the pattern. */
  @Override
  public boolean isHomingFrame(short[] pcm) {
    return FrameEncoder.isHomingPattern(pcm, -1);
  }

  @Override
  public void exchange(StateExchange state) {
    preprocessor.exchange(state);
    ratios.exchange(state);
    filter.exchange(state);
    past.exchange(state);
  }

  private void encodeSubframe(int subframe, short[] values) {
    lagSearch.search(
        residual, subframe * FrFrames.SUBFRAME_SAMPLES, past.samples, PastResidual.start(subframe));
    values[FrFrames.start(subframe) + FrFrames.LAG] = (short) lagSearch.lag();
    values[FrFrames.start(subframe) + FrFrames.GAIN] = (short) lagSearch.gainCode();
    past.predict(subframe, lagSearch.lag(), lagSearch.gainCode());
    pulseSearch.search(subframe, residual, past, values);
    past.addPulses(subframe, values);
  }
}
