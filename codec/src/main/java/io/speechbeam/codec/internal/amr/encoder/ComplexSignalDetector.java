package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.OpenLoopPitch;

/**
 * Recognizes signals such as music, whose high-pass filtered form is still well correlated, so that
 * they are not replaced by comfort noise (VAD option 1). Correlations are Q15.
 */
final class ComplexSignalDetector implements StreamState {
  // 0.4, 0.5, 0.6, 0.65 and 0.7.
  private static final int FLOOR = 13106;
  private static final int LOW = 16383;
  private static final int HIGH = 19660;
  private static final int IN_NOISE = 21298;
  private static final int LASTING = 22936;

  // The shares of a new correlation: 0.02, 0.08 and 0.2.
  private static final int SLOW = 655;
  private static final int FAST = 2621;
  private static final int VERY_FAST = 6553;

  /** Two seconds of lasting correlation start a hangover of five. */
  private static final int LASTING_FRAMES = 100;

  private static final int HANGOVER_FRAMES = 250;

  private int latest = FLOOR;
  private int smoothed = FLOOR;
  private int highFlags;
  private int lowFlags;
  private int lastingFrames;
  private int hangoverLeft;

  /** Takes the greatest second difference of the open-loop correlations, over that at lag 0. */
  void observe(OpenLoopPitch search, int minLag) {
    int peak = 0;
    for (int lag = minLag + 1; lag < MAX_LAG; lag++) {
      int twice = clip32(2L * search.correlation(lag));
      int bend =
          difference32(
              difference32(twice, search.correlation(lag + 1)), search.correlation(lag - 1));
      peak = Math.max(peak, magnitude32(bend));
    }
    int energy =
        magnitude32(
            difference32(
                clip32(2L * search.computeCorrelation(0)),
                clip32(2L * search.computeCorrelation(1))));
    int peakShift = headroom32(peak) - 1;
    int energyShift = headroom32(energy);
    int quotient =
        energy == 0 ? 0 : fraction(scale32(peak, peakShift) >> 16, energy << energyShift >> 16);
    latest = scale16(quotient, energyShift - peakShift);
  }

  /** Takes a frame, and returns whether the signal has been complex for long. */
  boolean update(boolean quiet) {
    int share = smoothed < HIGH ? FAST : latest < smoothed ? VERY_FAST : SLOW;
    smoothed = quiet ? FLOOR : Math.max(smoothed + timesRounded(share, latest - smoothed), FLOOR);
    highFlags = Flags.push(highFlags, smoothed > HIGH);
    // A quiet frame also withdraws the flag before it.
    lowFlags = Flags.push(quiet ? lowFlags & ~1 : lowFlags, smoothed > LOW);
    lastingFrames = smoothed > LASTING ? Math.min(lastingFrames + 1, LASTING_FRAMES + 1) : 0;
    return Flags.all(highFlags, 8) || Flags.all(lowFlags, 15);
  }

  boolean isInHangover() {
    return hangoverLeft > 0;
  }

  /** Counts a frame of the hangover, and returns whether there is one. */
  boolean holdsVoice(boolean quiet) {
    if (quiet) {
      hangoverLeft = 0;
    } else if (lastingFrames > LASTING_FRAMES) {
      hangoverLeft = HANGOVER_FRAMES;
    }
    boolean holds = hangoverLeft > 0;
    hangoverLeft -= holds ? 1 : 0;
    return holds;
  }

  boolean standsOutFromNoise() {
    return smoothed > IN_NOISE;
  }

  @Override
  public void exchange(StateExchange state) {
    latest = state.value(latest);
    smoothed = state.value(smoothed);
    highFlags = state.value(highFlags);
    lowFlags = state.value(lowFlags);
    lastingFrames = state.value(lastingFrames);
    hangoverLeft = state.value(hangoverLeft);
  }
}
