package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;
import io.speechbeam.codec.internal.amrwb.common.BackgroundHistory;
import io.speechbeam.codec.internal.amrwb.common.BandFilter;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.HighBandNoise;
import io.speechbeam.codec.internal.amrwb.common.Immittances;
import io.speechbeam.codec.internal.amrwb.common.IspConverter;
import io.speechbeam.codec.internal.amrwb.common.LowBand;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;
import io.speechbeam.codec.internal.amrwb.common.WhiteNoise;
import io.speechbeam.codec.internal.amrwb.common.Wideband;

/**
 * Chooses the high band's gain at 23.85 kbit/s (G.722.2 clause 5.11): it makes the decoder's noise,
 * and compares it with the input between 6 and 7 kHz. During a hangover the gain moves to the one
 * that the decoder would estimate itself. The filters also run in the pauses of every mode.
 */
final class HighBandGain implements StreamState {
  /** The Q14 gains that can be sent. */
  private static final int[] GAINS = Tables.ints("amr-wb/high-band-gain");

  /** 1/7 in Q15, for each frame of the hangover that is left. */
  private static final int PER_FRAME_LEFT = 4681;

  private final ScaledSpeech speech;
  private final LowBand lowBand = new LowBand();
  private final HighBandNoise noise = new HighBandNoise();
  private final BandFilter noiseBand = BandFilter.bandPass();
  private final BandFilter speechBand = BandFilter.bandPass();
  private final WhiteNoise comfortNoise = new WhiteNoise();
  private final IspConverter converter = new IspConverter();
  private final int[] isp = new int[ORDER];
  private final int[] noiseFilter = new int[ORDER + 1];
  private final int[] noiseExcitation = new int[FRAME];
  private final int[] noiseSubframe = Wideband.vector();
  private final int[] band = new int[FULL_SUBFRAME];

  /** The Q15 share of the measured gain; the rest is the estimated one's. */
  private int trust = Short.MAX_VALUE;

  // These hold for the current frame only.
  private boolean voice;
  private int hangoverLeft;

  HighBandGain(ScaledSpeech speech) {
    this.speech = speech;
  }

  void beginFrame(boolean voice, int hangoverLeft) {
    this.voice = voice;
    this.hangoverLeft = hangoverLeft;
  }

  /** Returns the index for a subframe whose excitation has {@code scale} fractional bits. */
  int choose(int[] filter, int[] excitation, int scale, int subframe) {
    lowBand.synthesize(filter, excitation, scale, band, 0);
    noise.draw(excitation, scale);
    noise.colourLike(filter, band, 0);
    noiseBand.apply(band, 0, band, FULL_SUBFRAME);
    int made = Blocks.energy(Blocks.squares(band, 0, FULL_SUBFRAME));
    speechBand.apply(speech.original(), subframe * FULL_SUBFRAME, band, FULL_SUBFRAME);
    Blocks.rescale(band, 0, FULL_SUBFRAME, -1);
    int measured =
        Mantissas.matchingGain(made, Blocks.energy(Blocks.squares(band, 0, FULL_SUBFRAME)), 0);
    trust =
        hangoverLeft == Hangover.FRAMES
            ? Short.MAX_VALUE
            : times(trust, hangoverLeft * PER_FRAME_LEFT);
    int estimated = lowBand.highBandGain(voice) >> 1;
    return nearest(times(measured, trust) + times(Short.MAX_VALUE - trust, estimated));
  }

  private static int nearest(int gain) {
    // The low bits carry the index, so that the first of equals wins.
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < GAINS.length; i++) {
      least = Math.min(least, times(gain - GAINS[i], gain - GAINS[i]) * GAINS.length + i);
    }
    return least % GAINS.length;
  }

  /** Runs the filters on a frame of the comfort noise that a descriptor stands for. */
  void followNoise(int[] isf, int energyIndex) {
    comfortNoise.excite(BackgroundHistory.logEnergy(energyIndex) << 5, noiseExcitation);
    Immittances.toIsp(isf, isp);
    converter.toFilter(isp, noiseFilter);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      System.arraycopy(noiseExcitation, subframe * SUBFRAME, noiseSubframe, START, SUBFRAME);
      choose(noiseFilter, noiseSubframe, 0, subframe);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    lowBand.exchange(state);
    noise.exchange(state);
    noiseBand.exchange(state);
    speechBand.exchange(state);
    comfortNoise.exchange(state);
    trust = state.value(trust);
  }
}
