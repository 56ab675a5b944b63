package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;
import static io.speechbeam.codec.internal.g729.G729Frames.HALF;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.GainControl;
import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.acelp.OutputStage;
import io.speechbeam.codec.internal.acelp.PostFilter;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import java.util.Arrays;

/** Decodes speech, comfort noise and erasures (clause 4, A.4 and B.4). G.729 has no homing. */
final class G729Decoder implements FrameDecoder {
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  /** Makes the energy of a half's excitation that of a sample: 1/80 in Q15. */
  private static final int PER_SAMPLE = 410;

  private final PredictedSpectrum spectrum = new PredictedSpectrum();
  private final ExcitationHistory excitation = new ExcitationHistory();
  private final ConjugateGains gains = new ConjugateGains();
  private final RandomExcitation noise = new RandomExcitation();
  private final RandomWords erasedPulses = new RandomWords(21845);
  private final LongTermFilter longTerm = new LongTermFilter();
  private final PostFilter postFilter = new PostFilter(GainControl.EFR, new Rescaling(), longTerm);

  private final int[][] filters = new int[SUBFRAMES][ORDER + 1];

  /** Begins with the end of the previous frame. */
  private final int[] speech = new int[ORDER + Frame.SAMPLES];

  private boolean afterSpeech = true;

  /** The whole lag that stands in for a damaged one. */
  private int spareLag = 60;

  /**
   * The energy of the last intact half's excitation, in case a pause's first descriptor is lost.
   */
  private int lastEnergy;

  @Override
  public void decode(Frame frame, short[] pcm) {
    decodeHalf(frame, 0);
    decodeHalf(frame, 1);
    postFilter.apply(PostFilter.Strength.STRONG, filters, speech, pcm);
    System.arraycopy(speech, Frame.SAMPLES, speech, 0, ORDER);
    if (G729Frames.kind(frame, 1) == Kind.ABSENT) {
      Arrays.fill(pcm, HALF, Frame.SAMPLES, (short) 0);
    }
  }

  private void decodeHalf(Frame frame, int half) {
    Kind kind = G729Frames.kind(frame, half);
    boolean erased = kind == Kind.ERASED || kind == Kind.ABSENT;
    // An erased half is taken to be like the one before it.
    boolean isSpeech = erased ? afterSpeech : kind == Kind.SPEECH;
    if (!isSpeech) {
      decodeNoise(kind == Kind.SID, frame.values(), half);
    } else if (erased) {
      concealSpeech(half);
    } else {
      decodeSpeech(frame.values(), half);
    }
    if (!erased) {
      lastEnergy = clip32(2 * SIGNALS.energy(excitation.samples, ExcitationHistory.START, HALF));
    }
    excitation.advance(isSpeech);
    afterSpeech = isSpeech;
  }

  private void decodeSpeech(short[] values, int half) {
    int at = G729Frames.start(half);
    spectrum.takeSpeech(values[at + G729Frames.FIRST_STAGE], values[at + G729Frames.SECOND_STAGE]);
    beginSpeech(half);
    int lag = 0;
    for (int i = 0; i < 2; i++) {
      int index = values[at + G729Frames.lag(i)];
      if (i == 0 && G729Frames.parity(index) != values[at + G729Frames.PARITY]) {
        lag = takeSpareLag();
      } else {
        lag = i == 0 ? ThirdLags.first(index) : ThirdLags.second(index, lag);
        spareLag = ThirdLags.whole(lag);
      }
      int pulses = at + G729Frames.pulses(i);
      excitation.placePulses(
          values[pulses], values[pulses + G729Frames.SIGNS], ThirdLags.whole(lag));
      gains.predict(excitation.code);
      gains.take(values[pulses + G729Frames.GAINS]);
      finishSubframe(2 * half + i, lag);
    }
  }

  /** Goes on with the last spectrum and lag, random pulses, and fading gains (clause 4.4). */
  private void concealSpeech(int half) {
    spectrum.takeErasure();
    beginSpeech(half);
    for (int i = 0; i < 2; i++) {
      int lag = takeSpareLag();
      excitation.placePulses(erasedPulses.next(), erasedPulses.next(), ThirdLags.whole(lag));
      gains.takeErasure();
      finishSubframe(2 * half + i, lag);
    }
  }

  private void decodeNoise(boolean described, short[] values, int half) {
    if (described) {
      int descriptor = Descriptor.read(values, G729Frames.start(half));
      spectrum.takeDescriptor(Descriptor.spectrum(descriptor));
      noise.setLevel(Descriptor.level(descriptor));
    } else if (afterSpeech) {
      // The standard keeps 16 significant bits of the energy.
      int shift = headroom32(lastEnergy);
      int energy = scale32(roundHigh(lastEnergy << shift), 16 - shift);
      noise.setLevel(Descriptor.levelOf(DoublePrecision.times16(energy, PER_SAMPLE), 0));
    }
    spectrum.advance(false, filters[2 * half], filters[2 * half + 1]);
    noise.begin(afterSpeech);
    noise.generate(excitation, ExcitationHistory.START);
    noise.generate(excitation, ExcitationHistory.START + SUBFRAME);
    for (int subframe = 2 * half; subframe < 2 * half + 2; subframe++) {
      longTerm.lags[subframe] = LongTermFilter.NO_LAG;
      synthesize(subframe);
    }
  }

  private void beginSpeech(int half) {
    spectrum.advance(true, filters[2 * half], filters[2 * half + 1]);
    noise.restart();
  }

  /** Returns the spare lag in thirds, and lengthens it so that a long erasure does not buzz. */
  private int takeSpareLag() {
    int lag = 3 * spareLag;
    spareLag = Math.min(spareLag + 1, MAX_LAG);
    return lag;
  }

  private void finishSubframe(int subframe, int lag) {
    excitation.repeat(excitationStart(subframe), lag);
    excitation.mix(excitationStart(subframe), gains);
    longTerm.lags[subframe] = ThirdLags.whole(lag);
    synthesize(subframe);
  }

  /** If the speech would clip, all of the excitation, the past too, is made 12 dB weaker. */
  private void synthesize(int subframe) {
    int[] samples = excitation.samples;
    int from = excitationStart(subframe);
    int to = ORDER + subframe * SUBFRAME;
    if (LpFilters.synthesize(filters[subframe], samples, from, speech, to, SUBFRAME)) {
      for (int n = 0; n < samples.length; n++) {
        samples[n] >>= 2;
      }
      LpFilters.synthesize(filters[subframe], samples, from, speech, to, SUBFRAME);
    }
  }

  private static int excitationStart(int subframe) {
    return ExcitationHistory.START + (subframe & 1) * SUBFRAME;
  }

  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    spectrum.exchange(state);
    excitation.exchange(state);
    gains.exchange(state);
    noise.exchange(state);
    erasedPulses.exchange(state);
    longTerm.exchange(state);
    postFilter.exchange(state);
    state.values(speech, 0, ORDER);
    afterSpeech = state.flag(afterSpeech);
    spareLag = state.value(spareLag);
    lastEnergy = state.value(lastEnergy);
  }

  /** Applies the post-filter's gain, and then the high-pass filter. */
  private static final class Rescaling extends OutputStage {
    private final HighPass highPass = HighPass.ofOutput();

    @Override
    protected int scale(int[] shaped, int firstGain, int step, short[] pcm, int to) {
      int gain = firstGain;
      for (int n = to; n < to + SUBFRAME; n++) {
        gain = nextGain(gain, step);
        pcm[n] = (short) highPass.filter(clip16((shaped[ORDER + n] * gain) >> 12));
      }
      return gain;
    }

    @Override
    public void exchange(StateExchange state) {
      super.exchange(state);
      highPass.exchange(state);
    }
  }
}
