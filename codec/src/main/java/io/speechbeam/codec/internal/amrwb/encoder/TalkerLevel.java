package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The detector's estimate of how loud the speech is (G.722.2 clause 9.2.3.3). */
final class TalkerLevel implements StreamState {
  /** The level of speech at -26 dBov. */
  private static final int NOMINAL = 2050;

  // Frames below 0.063 of that are not speech, and estimates below 0.2 of it are dropped.
  private static final int MIN_FRAME = 129;
  private static final int MIN_ESTIMATE = 410;

  /** An estimate is half the peak of so many active frames. */
  private static final int ACTIVE_FRAMES = 25;

  /** They must come within 80 frames. */
  private static final int MAX_IDLE_FRAMES = 80 - ACTIVE_FRAMES;

  /** The Q15 weight of a new estimate: 0.15. */
  private static final int SPEED = 4915;

  private int level = NOMINAL;
  private int peak;
  private int activeFrames;
  private int idleFrames;

  /** Keeps the level at or above the noise's, and returns by how much it is above. */
  int above(int noise) {
    level = Math.max(level, noise);
    return level - noise;
  }

  void update(int frameLevel, boolean active) {
    if (idleFrames > MAX_IDLE_FRAMES) {
      restart();
    }
    if (frameLevel <= MIN_FRAME || (!active && frameLevel <= level)) {
      idleFrames++;
      return;
    }
    peak = Math.max(peak, frameLevel);
    if (++activeFrames == ACTIVE_FRAMES) {
      level += peak / 2 > MIN_ESTIMATE ? timesRounded(SPEED, peak / 2 - level) : 0;
      restart();
    }
  }

  private void restart() {
    peak = 0;
    activeFrames = 0;
    idleFrames = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    level = state.value(level);
    peak = state.value(peak);
    activeFrames = state.value(activeFrames);
    idleFrames = state.value(idleFrames);
  }
}
