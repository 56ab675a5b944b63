package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amrwb.common.BandFilter;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.HighBandNoise;
import io.speechbeam.codec.internal.amrwb.common.LowBand;
import io.speechbeam.codec.internal.amrwb.common.QuantizedEnvelope;
import io.speechbeam.codec.internal.amrwb.common.RateConverter;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;

/** Synthesizes the two bands and adds them at 16 kHz (G.722.2 clauses 6.2 and 6.3). */
final class BandMixer implements StreamState {
  /** The Q14 gains of the high band that 23.85 kbit/s sends. */
  private static final int[] SENT_GAINS = Tables.ints("amr-wb/high-band-gain");

  private final LinkState link;
  private final LowBand lowBand = new LowBand();
  private final RateConverter upsampler = RateConverter.up();
  private final HighBandNoise noise = new HighBandNoise();
  private final IsfExtrapolator extrapolator = new IsfExtrapolator();
  private final BandFilter bandPass = BandFilter.bandPass();
  private final BandFilter lowPass = BandFilter.lowPass();
  private final int[] low = new int[FRAME];
  private final int[] raised = new int[FULL_FRAME];
  private final int[] high = new int[FULL_FRAME];

  BandMixer(LinkState link) {
    this.link = link;
  }

  /** Synthesizes a subframe of the low band, and draws the noise that is to be coloured next. */
  void excite(
      WideMode mode, int subframe, int[] filter, int[] excitation, int scale, int sentGain) {
    lowBand.synthesize(filter, excitation, scale, low, subframe * SUBFRAME);
    noise.draw(excitation, scale);
    if (mode.hasHighBandGain() && !link.bad()) {
      noise.amplify(SENT_GAINS[sentGain], 1);
    } else {
      noise.amplify(lowBand.highBandGain(link.quietFrames() == 0), 0);
    }
  }

  void colourSpeech(WideMode mode, int subframe, QuantizedEnvelope envelope) {
    if (mode == WideMode.MR660) {
      int[] filter = extrapolator.filter(subframe, envelope.previousIsf(), envelope.isf());
      noise.colour(filter, high, subframe * FULL_SUBFRAME);
    } else {
      noise.clearOlderMemory();
      colourNoise(subframe, envelope.filter(subframe));
    }
  }

  void colourNoise(int subframe, int[] filter) {
    noise.colourLike(filter, high, subframe * FULL_SUBFRAME);
  }

  /** Writes the frame whose four subframes are done. */
  void finish(WideMode mode, short[] pcm) {
    upsampler.convert(low, raised, false);
    bandPass.apply(high, 0, high, FULL_FRAME);
    if (mode.hasHighBandGain()) {
      lowPass.apply(high, 0, high, FULL_FRAME);
    }
    Blocks.add(high, raised, FULL_FRAME);
    for (int n = 0; n < FULL_FRAME; n++) {
      pcm[n] = (short) (raised[n] & Wideband.SAMPLE_MASK);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    lowBand.exchange(state);
    upsampler.exchange(state);
    noise.exchange(state);
    bandPass.exchange(state);
    lowPass.exchange(state);
  }
}
