package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.CodeShaper;
import io.speechbeam.codec.internal.amrwb.common.Enhancer;
import io.speechbeam.codec.internal.amrwb.common.JointGainCodebook;
import io.speechbeam.codec.internal.amrwb.common.LagIndexes;
import io.speechbeam.codec.internal.amrwb.common.PastExcitation;
import io.speechbeam.codec.internal.amrwb.common.PulseIndexes;
import io.speechbeam.codec.internal.amrwb.common.WhiteNoise;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import java.util.Arrays;

/**
 * Decodes or conceals the excitation, a subframe at a time (G.722.2 clause 6.1).
 *
 * <p>To keep its precision, the excitation has a <em>scale</em>: as many fractional bits, up to
 * eight, as the code gain and the last four subframes leave room for.
 */
final class ExcitationDecoder implements StreamState {
  private static final int MAX_SCALE = 8;

  private final LinkState link;
  private final PastExcitation past = new PastExcitation();
  private final LagConcealer lags = new LagConcealer();
  private final WhiteNoise randomCode = new WhiteNoise();
  private final CodeShaper shaper = new CodeShaper();
  private final JointGainDecoder gains;
  private final PhaseDispersion dispersion = new PhaseDispersion();
  private final Enhancer enhancer = new Enhancer();
  private final PitchEmphasis emphasis = new PitchEmphasis();
  private final int[] pitch = Wideband.vector();
  private final int[] code = Wideband.vector();

  /** By a subframe's number: the greatest scale that its last samples allow. */
  private final int[] room = {MAX_SCALE, MAX_SCALE, MAX_SCALE, MAX_SCALE};

  private int scale = MAX_SCALE;
  private int window;

  ExcitationDecoder(LinkState link) {
    this.link = link;
    this.gains = new JointGainDecoder(link);
  }

  int scale() {
    return scale;
  }

  /** Writes the vector to synthesize from the values at {@code from}, and returns their end. */
  int decode(WideMode mode, int subframe, short[] values, int from, int stability, int[] output) {
    int at = PastExcitation.NOW + subframe * SUBFRAME;
    int next = from;
    int lag = decodeLag(mode, mode.hasAbsoluteLag(subframe), values[next++]);
    boolean smoothed = mode.isLowRate() || values[next++] == 0;
    past.repeat(at, lag);
    past.pitchVector(at, smoothed && !link.missing(), pitch);
    if (link.missing()) {
      randomCode.fill(3, code, START, SUBFRAME);
    } else {
      PulseIndexes.decode(mode, values, next, code);
    }
    next += PulseIndexes.size(mode);
    shaper.shape(code, lag);
    int codeEnergy = Blocks.energy(code);
    gains.decode(JointGainCodebook.of(mode), values[next++], codeEnergy);
    if (!link.bad()) {
      lags.observe(lag >> 2, gains.pitchGain());
    }
    rescale(at);
    int voicing = remember(subframe, at, codeEnergy);
    enhance(mode, voicing, stability, output);
    return next;
  }

  private int decodeLag(WideMode mode, boolean absolute, int index) {
    int lag = LagIndexes.of(mode).lag(absolute, window, index);
    if (absolute) {
      window = LagIndexes.window(lag);
    }
    return link.bad() ? 4 * lags.conceal(lag >> 2, link.missing()) : lag;
  }

  /** Chooses the scale, at which the code gain keeps three bits of headroom. */
  private void rescale(int at) {
    int next = Math.min(Integer.numberOfLeadingZeros(gains.codeGain()) - 4, MAX_SCALE);
    for (int allowed : room) {
      next = Math.min(next, allowed);
    }
    next = Math.max(next, 0);
    past.rescale(at, next - scale);
    Blocks.rescale(pitch, START, SUBFRAME, next - scale);
    scale = next;
  }

  /** Adds the subframe to the adaptive codebook, and returns its voicing. */
  private int remember(int subframe, int at, int codeEnergy) {
    int codeGain = roundHigh(gains.codeGain() << scale);
    Enhancer.combine(pitch, gains.pitchGain(), code, codeGain, past.samples(), at);
    int peak = Math.max(1, clip16(Blocks.peak(past.samples(), at, SUBFRAME)));
    room[subframe] = headroom16(peak) + scale - 1;
    return shaper.follow(pitch, -3, gains.pitchGain(), codeEnergy, codeGain);
  }

  private void enhance(WideMode mode, int voicing, int stability, int[] output) {
    int pitchGain = gains.pitchGain();
    dispersion.apply(mode, pitchGain, gains.codeGain() >> 16, code);
    int codeGain = roundHigh(scale32(enhancer.steady(gains.codeGain(), voicing, stability), scale));
    Enhancer.combine(pitch, pitchGain, enhancer.thin(code, voicing), codeGain, output, START);
    if (mode.isLowRate()) {
      emphasis.apply(pitch, pitchGain, output);
    }
  }

  /** Writes the frame's remembered excitation in whole numbers, and makes it the past. */
  void endFrame(int[] whole) {
    Blocks.scale(past.samples(), PastExcitation.NOW, -scale, whole, 0, FRAME);
    past.endFrame();
  }

  /** Prepares for speech to start anew after comfort noise. The gains keep their history. */
  void pause() {
    past.clear();
    lags.pause();
    shaper.clear();
    dispersion.clear();
    enhancer.clear();
    Arrays.fill(room, MAX_SCALE);
    scale = MAX_SCALE;
  }

  @Override
  public void exchange(StateExchange state) {
    past.exchange(state);
    lags.exchange(state);
    randomCode.exchange(state);
    shaper.exchange(state);
    gains.exchange(state);
    dispersion.exchange(state);
    enhancer.exchange(state);
    state.values(room);
    scale = state.value(scale);
  }
}
