package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.SidSchedule;
import io.speechbeam.codec.internal.amrwb.common.IsfCodebook;
import io.speechbeam.codec.internal.amrwb.common.QuantizedEnvelope;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import java.util.Arrays;

/** The AMR-WB encoder (G.722.2 clause 5). */
public final class AmrWbEncoder implements FrameEncoder {
  private final ScaledSpeech speech = new ScaledSpeech();
  private final SubBandVad detector = new SubBandVad();
  private final EnvelopeAnalysis analysis = new EnvelopeAnalysis();
  private final OpenLoopLags openLoop = new OpenLoopLags(detector);
  private final IsfQuantizer quantizer = new IsfQuantizer();
  private final QuantizedEnvelope envelope = new QuantizedEnvelope();
  private final HighBandGain highBand = new HighBandGain(speech);
  private final ExcitationEncoder excitation = new ExcitationEncoder(speech, openLoop, highBand);
  private final Hangover hangover = new Hangover();
  private final SidSchedule schedule = new SidSchedule();
  private final BackgroundDescriber describer = new BackgroundDescriber(quantizer);
  private final Parameters parameters = new Parameters();
  private final int[] isf = new int[ORDER];
  private final int[] residual = new int[FRAME];
  private final boolean dtx;

  /** Makes an encoder in its home state. Without DTX it still sends the VAD flag. */
  public AmrWbEncoder(boolean dtx) {
    this.dtx = dtx;
  }

  @Override
  public void encode(short[] pcm, int modeIndex, Frame frame) {
    WideMode mode = WideMode.of(modeIndex);
    int rescaled = speech.take(pcm);
    excitation.rescale(rescaled);
    boolean voice = detector.detect(speech);
    FrameType type = dtx ? schedule.next(hangover.next(voice).isSpeech()) : FrameType.SPEECH;
    highBand.beginFrame(voice, hangover.framesLeft());
    analysis.analyze(speech);
    openLoop.search(mode == WideMode.MR660 && type == FrameType.SPEECH, speech, rescaled, analysis);
    parameters.start(frame);
    if (type == FrameType.SPEECH) {
      encodeSpeech(mode, voice, frame.values());
    } else {
      encodePause(mode, frame.values());
    }
    if (type == FrameType.SID_FIRST) {
      Arrays.fill(frame.values(), 0, parameters.size(), (short) 0);
    }
    frame.set(
        type, AmrWbMode.ofIndex(modeIndex), type == FrameType.NO_DATA ? 0 : parameters.size());
  }

  private void encodeSpeech(WideMode mode, boolean voice, short[] values) {
    parameters.add(voice ? 1 : 0);
    IsfCodebook codebook = IsfCodebook.of(mode);
    quantizer.quantize(codebook, analysis.isf(), envelope, parameters);
    envelope.decode(codebook, values, 1, isf);
    envelope.advance(isf);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      speech.filter(envelope.filter(subframe), subframe, residual, subframe * SUBFRAME);
    }
    excitation.encode(mode, analysis, envelope, residual, parameters);
    if (dtx && !voice) {
      describer.observe(mode, envelope.isf(), residual, speech.scale());
    }
  }

  /** Makes the descriptor whether or not it is sent, and follows the noise that it stands for. */
  private void encodePause(WideMode mode, short[] values) {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      speech.filter(analysis.filter(SUBFRAMES - 1), subframe, residual, subframe * SUBFRAME);
    }
    describer.observe(mode, analysis.isf(), residual, speech.scale());
    int energyIndex = describer.describe(parameters);
    IsfCodebook.decodeNoise(values, isf);
    highBand.followNoise(isf, energyIndex);
    envelope.pause(isf);
    excitation.pause();
  }

  /** Unlike the narrowband encoders, TS 26.173 tests the bits that it then drops too. */
  @Override
  public boolean isHomingFrame(short[] pcm) {
    for (int n = 0; n < FULL_FRAME; n++) {
      if (pcm[n] != HOMING_SAMPLE) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void exchange(StateExchange state) {
    speech.exchange(state);
    detector.exchange(state);
    analysis.exchange(state);
    openLoop.exchange(state);
    envelope.exchange(state);
    highBand.exchange(state);
    excitation.exchange(state);
    if (dtx) {
      hangover.exchange(state);
      schedule.exchange(state);
      describer.exchange(state);
    }
  }
}
