package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.History;
import io.speechbeam.codec.internal.acelp.Subframes;

/**
 * The excitation energy control of TS 26.073. Concealment lowers the gains, which in steady
 * background noise is heard as a dip; this raises such a subframe towards the recent level.
 */
final class DipFiller implements StreamState {
  /** From this error level on, the signal is left to fade. */
  private static final int FADING = 4;

  /** A frame that is marked as degraded is raised by a factor of 3 at most. Q10. */
  private static final int MAX_DEGRADED_GAIN = 3072;

  /** Up to this level a subframe is silence, and stays so. */
  private static final int SILENT = 5;

  // In frames since the last voiced one: when filling starts, and when it goes at full speed.
  private static final int UNVOICED = 6;
  private static final int LONG_UNVOICED = 7;

  private final Reception reception;
  private final BackgroundDetector background;

  /** The level rises with the energy, so the root is taken only of those that are needed. */
  private final History energies = new History(9, 0);

  DipFiller(Reception reception, BackgroundDetector background) {
    this.reception = reception;
    this.background = background;
  }

  /** Notes a subframe's excitation, and scales it if it is a dip. */
  void process(AmrMode mode, int[] excitation) {
    int energy = Subframes.energy(excitation, 0);
    if (reception.doubtful() && background.inNoise() && reception.errors.level() < FADING) {
      if (Reception.isLowRate(mode) && background.unvoicedFrames() >= UNVOICED) {
        fill(excitation, level(energy));
      }
      if (reception.recentlyBad()) {
        return;
      }
    }
    energies.add(energy);
  }

  @Override
  public void exchange(StateExchange state) {
    energies.exchange(state);
  }

  private void fill(int[] excitation, int level) {
    int usual = level(energies.median());
    if (level >= usual || level <= SILENT) {
      return;
    }
    int last = level(energies.get(0));
    int recent = Math.min(last, (last + level(energies.get(1))) >> 1);
    boolean slowly = background.unvoicedFrames() < LONG_UNVOICED || reception.errors.previousBad();
    // The level may rise to four times the recent one, or three times if it must go slowly.
    int target = Math.min(usual, clip16(4 * recent) - (slowly ? recent : 0));
    // The gain is target / level in Q10, by way of a reciprocal: 16383 is a half in Q15.
    int shift = headroom16(level);
    int gain = clip16((2 * target * fraction(16383, level << shift)) >> (20 - shift));
    if (reception.degraded()) {
      gain = Math.min(gain, MAX_DEGRADED_GAIN);
    }
    for (int n = 0; n < excitation.length; n++) {
      excitation[n] = (short) ((gain * excitation[n]) >> 10);
    }
  }

  /** Returns the root of a doubled energy, on the scale of the standard's thresholds. */
  private static int level(int energy) {
    return AcelpMath.normalizedSqrt(energy >> 1) >> (AcelpMath.sqrtShift(energy >> 1) / 2 + 17);
  }
}
