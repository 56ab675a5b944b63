package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;
import io.speechbeam.codec.internal.amrwb.common.IsfCodebook;
import io.speechbeam.codec.internal.amrwb.common.QuantizedEnvelope;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;

/** The AMR-WB decoder (G.722.2 clause 6). */
public final class AmrWbDecoder implements FrameDecoder {
  /** The values of a frame that did not arrive. Concealment replaces all that they would give. */
  private static final short[] NOTHING = new short[AmrWbLayouts.speech(AmrWbMode.MR2385).size()];

  private final LinkState link = new LinkState();
  private final QuantizedEnvelope envelope = new QuantizedEnvelope();
  private final IsfConcealer spectrum = new IsfConcealer(envelope);
  private final ExcitationDecoder excitation = new ExcitationDecoder(link);
  private final WideComfortNoise noise = new WideComfortNoise(link);
  private final BandMixer bands = new BandMixer(link);
  private final int[] subframeExcitation = Wideband.vector();
  private final int[] frameExcitation = new int[FRAME];

  /** The mode of the last frame that had speech bits. Descriptors and losses go on in it. */
  private WideMode mode = WideMode.MR660;

  /** Whether the last frame that had any bits was a whole homing frame. */
  private boolean bitsAreHoming;

  /** Makes a decoder in its home state. */
  public AmrWbDecoder() {}

  @Override
  public void decode(Frame frame, short[] pcm) {
    FrameType type = typeOf(frame);
    boolean hasSpeech = hasSpeech(type);
    if (hasSpeech) {
      mode = WideMode.of(frame.wideMode().index());
    }
    bitsAreHoming &= !hasSpeech && !type.isSid();
    short[] values = hasSpeech || type == FrameType.SID_UPDATE ? frame.values() : NOTHING;
    link.advance(type, values[0] != 0);
    if (link.inPause()) {
      decodePause(type, values);
    } else {
      decodeSpeech(values);
    }
    bands.finish(mode, pcm);
  }

  private void decodeSpeech(short[] values) {
    IsfCodebook codebook = IsfCodebook.of(mode);
    spectrum.decode(codebook, values, 1, link.bad());
    int stability = envelope.stability();
    int next = 1 + codebook.size();
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      next = excitation.decode(mode, subframe, values, next, stability, subframeExcitation);
      int sentGain = mode.hasHighBandGain() ? values[next++] : 0;
      bands.excite(
          mode,
          subframe,
          envelope.filter(subframe),
          subframeExcitation,
          excitation.scale(),
          sentGain);
      bands.colourSpeech(mode, subframe, envelope);
    }
    excitation.endFrame(frameExcitation);
    noise.observe(envelope.isf(), frameExcitation);
  }

  private void decodePause(FrameType type, short[] values) {
    noise.generate(type, values, frameExcitation);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      System.arraycopy(frameExcitation, subframe * SUBFRAME, subframeExcitation, START, SUBFRAME);
      // At 23.85 kbit/s a descriptor stands for the second-lowest gain of the high band.
      bands.excite(mode, subframe, noise.filter(), subframeExcitation, 0, 1);
      bands.colourNoise(subframe, noise.filter());
    }
    envelope.pause(noise.isf());
    excitation.pause();
  }

  /**
   * TS 26.173 tests the bits that it received last, so a frame without any repeats a homing frame
   * before it, except in the home state.
   */
  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    FrameType type = typeOf(frame);
    if (hasSpeech(type)) {
      return HomingPattern.of(frame.wideMode()).matches(frame.values(), firstSubframeOnly);
    }
    return bitsAreHoming && !firstSubframeOnly && !type.isSid();
  }

  /** The last mode outlasts homing: a frame that is lost next is concealed in it. */
  @Override
  public void home(Frame frame, HomeState home) {
    boolean hasSpeech = hasSpeech(typeOf(frame));
    WideMode last = hasSpeech ? WideMode.of(frame.wideMode().index()) : mode;
    home.restore();
    mode = last;
    bitsAreHoming = !hasSpeech || isHomingFrame(frame, false);
  }

  @Override
  public void exchange(StateExchange state) {
    mode = WideMode.of(state.value(mode.index()));
    bitsAreHoming = state.flag(bitsAreHoming);
    link.exchange(state);
    envelope.exchange(state);
    spectrum.exchange(state);
    excitation.exchange(state);
    noise.exchange(state);
    bands.exchange(state);
  }

  private static boolean hasSpeech(FrameType type) {
    return !type.isSid() && type != FrameType.NO_DATA && type != FrameType.LOST;
  }

  /** Returns the receiver frame type of G.722.2 annex B that a frame amounts to. */
  private static FrameType typeOf(Frame frame) {
    FrameType type = frame.type();
    return switch (type) {
      case ONSET -> FrameType.NO_DATA;
      case SID_UPDATE -> frame.size() > 0 ? type : FrameType.SID_BAD;
      case SPEECH, SPEECH_DEGRADED, SPEECH_BAD -> frame.size() > 0 ? type : FrameType.LOST;
      default -> type;
    };
  }
}
