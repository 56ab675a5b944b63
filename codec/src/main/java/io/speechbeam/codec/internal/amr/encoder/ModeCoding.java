package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.analysis.AlgebraicCodebook;
import io.speechbeam.codec.internal.acelp.analysis.ExcitationSearch;
import io.speechbeam.codec.internal.acelp.analysis.LagCoding;
import io.speechbeam.codec.internal.acelp.analysis.LsfCodebook;
import io.speechbeam.codec.internal.acelp.analysis.PulseSearch;
import io.speechbeam.codec.internal.acelp.analysis.QuantizedSpectrum;
import io.speechbeam.codec.internal.acelp.analysis.TenPulseCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Weighting;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import org.jspecify.annotations.Nullable;

/**
 * The tools with which a mode codes a frame.
 *
 * @param lsf the quantizer of the frame's one LP analysis; null at 12.2, which has two
 * @param weighting the powers of γ1
 * @param voicingThreshold the long-term prediction gain that VAD option 2 takes for voice, Q15
 */
@SuppressWarnings("ArrayRecordComponent") // The powers are a shared constant, and never compared.
record ModeCoding(
    QuantizedSpectrum.@Nullable Quantizer lsf,
    int[] weighting,
    OpenLoop openLoop,
    LagCoding lags,
    AlgebraicCodebook codebook,
    GainQuantizer gains,
    int voicingThreshold) {

  /** How the open-loop lag is chosen (clause 5.3). */
  enum OpenLoop {
    /** The best of three octaves. */
    OCTAVES,
    /** The same with scaled and limited scores. */
    LIMITED,
    /** One maximum, weighted towards short lags and the recent ones. */
    WEIGHTED
  }

  private static final LagCoding ONCE_A_FRAME = new LagCoding(3, 20, 84, 5, 10, 5, 9, true, true);
  private static final LagCoding FOUR_BITS = new LagCoding(3, 20, 84, 3, 6, 5, 9, false, true);
  private static final LagCoding FIVE_BITS = new LagCoding(3, 20, 84, 3, 6, 5, 9, false, false);
  private static final LagCoding SIX_BITS = new LagCoding(3, 20, 84, 3, 6, 10, 19, false, false);

  /** Returns one encoder's tools for all modes, by {@link AmrMode#index}. */
  static ModeCoding[] all(
      ExcitationSearch search, AmrGainPredictor predictor, GainAdaptor adaptor) {
    int[] distances = new int[LsfCodebook.MAX_SIZE];
    LsfSplitQuantizer coarse = LsfSplitQuantizer.lowRate(distances);
    LsfSplitQuantizer common = LsfSplitQuantizer.common(distances);
    LsfSplitQuantizer fine = LsfSplitQuantizer.fine(distances);
    PulseSearch pulses = new PulseSearch(5);
    AlgebraicCodebook nineBits = new FewPulseCodebook(PulseTracks.NINE_BITS, pulses);
    AlgebraicCodebook seventeenBits = new FewPulseCodebook(PulseTracks.SEVENTEEN_BITS, pulses);
    return new ModeCoding[] {
      lowRate(coarse, ONCE_A_FRAME, nineBits, new PairedGains(predictor, search)),
      lowRate(coarse, ONCE_A_FRAME, nineBits, new JointGains(AmrMode.MR515, predictor)),
      lowRate(
          common,
          FOUR_BITS,
          new FewPulseCodebook(PulseTracks.ELEVEN_BITS, pulses),
          new JointGains(AmrMode.MR59, predictor)),
      lowRate(
          common,
          FOUR_BITS,
          new FewPulseCodebook(PulseTracks.FOURTEEN_BITS, pulses),
          new JointGains(AmrMode.MR67, predictor)),
      lowRate(common, FIVE_BITS, seventeenBits, new JointGains(AmrMode.MR74, predictor)),
      lowRate(fine, SIX_BITS, seventeenBits, new AdaptiveGains(predictor, adaptor)),
      new ModeCoding(
          common,
          Weighting.HIGH_RATE,
          OpenLoop.WEIGHTED,
          FIVE_BITS,
          new EightPulseCodebook(),
          new JointGains(AmrMode.MR102, predictor),
          /* voicingThreshold= */ 19660),
      new ModeCoding(
          /* lsf= */ null,
          Weighting.HIGH_RATE,
          OpenLoop.LIMITED,
          LagCoding.HIGH_RATE,
          new TenPulseCodebook(),
          new SeparateGains(predictor),
          /* voicingThreshold= */ 21299)
    };
  }

  private static ModeCoding lowRate(
      LsfSplitQuantizer lsf, LagCoding lags, AlgebraicCodebook codebook, GainQuantizer gains) {
    int voicingThreshold = lags.oncePerFrame() ? 18022 : 21299;
    return new ModeCoding(
        lsf, Weighting.LOW_RATE, OpenLoop.OCTAVES, lags, codebook, gains, voicingThreshold);
  }
}
