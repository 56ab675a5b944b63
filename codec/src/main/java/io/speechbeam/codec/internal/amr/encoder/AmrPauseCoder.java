package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.PauseCoder;
import io.speechbeam.codec.internal.acelp.analysis.SidSchedule;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;

/** Writes pauses between frames of AMR 12.2. Its descriptors do not depend on the speech. */
public final class AmrPauseCoder implements PauseCoder {
  private final SidSchedule schedule = new SidSchedule();
  private final NoiseDescriber describer = new NoiseDescriber();
  private final Parameters parameters = new Parameters();

  /** The describer sets a predictor for the speech that follows, which is not encoded here. */
  private final AmrGainPredictor unused = new AmrGainPredictor();

  @Override
  public void pass(Frame frame) {
    schedule.next(/* speech= */ true);
  }

  @Override
  public void describe(AcelpAnalysis noise, int age, Frame frame) {
    describer.remember(noise.prediction.lsp(), noise.speech);
    if (age <= SidSchedule.FRAMES_TO_FIRST_UPDATE) {
      // A descriptor averages eight frames, and the first comes after four: each counts twice.
      describer.remember(noise.prediction.lsp(), noise.speech);
    }
    FrameType type = schedule.next(/* speech= */ false);
    parameters.start(frame);
    if (type != FrameType.NO_DATA) {
      describer.describe(/* fresh= */ true, unused, parameters);
    }
    frame.set(Codec.AMR, type, parameters.size());
  }

  @Override
  public void exchange(StateExchange state) {
    schedule.exchange(state);
    describer.exchange(state);
  }
}
