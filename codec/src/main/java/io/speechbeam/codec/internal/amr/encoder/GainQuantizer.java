package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;

/** How a mode settles the two gains of a subframe (clause 5.8). */
interface GainQuantizer {
  /** 0.85 in Q14: the greatest gain with which 4.75 and 5.15 search the algebraic codebook. */
  int LOW_RATE_SEARCH_GAIN = 13926;

  /** 0.79 in Q14. */
  int MAX_SHARPENING = 13017;

  /**
   * Sets the pitch gain with which the algebraic codebook is searched, and returns the greatest
   * that {@link #quantize} may choose.
   */
  int preparePitchGain(Subframe subframe, PitchGainLimiter limiter, Parameters parameters);

  /** Returns the Q15 gain with which the algebraic codebook repeats its pulses. */
  default int sharpening(Subframe subframe, int previousPitchGain) {
    return 2 * Math.min(previousPitchGain, MAX_SHARPENING);
  }

  /** Sets both gains, and returns whether they are final. */
  boolean quantize(Subframe subframe, int pitchLimit, Parameters parameters);
}
