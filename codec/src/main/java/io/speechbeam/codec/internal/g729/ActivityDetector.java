package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The voice activity detector (B.3). A half is speech if its features differ enough from those of
 * the {@link Background}; four rules then smooth that decision.
 */
final class ActivityDetector implements StreamState {
  // In Q11 bels: 15 dB, below which nothing is speech, and differences of 2 and 3 dB.
  private static final int AUDIBLE = 3072;
  private static final int TWO_DB = 410;
  private static final int THREE_DB = 614;

  /** A spectral distance below 0.0025 is no change; Q15. */
  private static final int SAME_SPECTRUM = 83;

  // Second reflection coefficients from 0.6 on, and from 0.75 on, suggest a voice; Q15.
  private static final int SOMEWHAT_VOICED = 19661;
  private static final int VOICED = 24576;

  private static final int MOST_EXTENSIONS = 4;
  private static final int LONG_PAUSE = 10;

  /**
   * The 14 planes that bound the region of noise (B.3.5). A row has the weights of the differences
   * in crossings, spectrum, energy and low energy, and a constant. Any negative sum means speech.
   */
  private static final int[][] BOUNDARIES = {
    {14680, -(1 << 23), 0, 0, 8192 * 28521 + 127},
    {-19065, -(1 << 22), 0, 0, 8192 * 19446 + 63},
    {20480, 0, 1 << 17, 0, 8192 * 16384},
    {-16384, 0, 1 << 17, 0, 8192 * 19660},
    {0, 0, 32767, 0, 1024 * 30802},
    {0, -28160, 512, 0, 64 * 19988},
    {0, -32767, 0, 0, 32 * 30199},
    {-20480, 0, 1 << 17, 0, 8192 * 22938},
    {23831, 0, 1 << 17, 0, 4096 * 31576},
    {0, 0, 32767, 0, 2048 * 17367},
    {0, -22400, 0, 256, 32 * 25395},
    {0, 0, 30427, -32768, 256 * 29959},
    {0, 0, -23406, 32768, 512 * 28087},
    {0, 0, 24576, 16384, 1024 * 29491}
  };

  private final HalfFeatures half = new HalfFeatures();
  private final Background background = new Background();

  private boolean lastActive = true;
  private boolean earlierActive = true;
  private int lastEnergy;
  private int extensions;
  private boolean mayExtend = true;
  private int quietHalves;

  /** Returns whether the last half was speech. */
  boolean wasActive() {
    return lastActive;
  }

  /** Returns whether the present half is speech. */
  boolean detect(int[] speech, WindowedAutocorrelation autocorrelation, int[] lsp, int reflection) {
    half.measure(speech, autocorrelation, lsp);
    int distance = half.spectralDistance(background.mean);
    boolean active = half.energy >= AUDIBLE;
    background.observe(half, active);
    if (background.halves() >= Background.FIRST_HALVES) {
      boolean faint = half.energy - background.mean.energy < THREE_DB;
      active = smooth(active && isOutsideNoise(distance), faint && reflection < SOMEWHAT_VOICED);
      if (faint && reflection < VOICED && distance < SAME_SPECTRUM) {
        background.learn(half);
      }
      background.anchor(distance < SAME_SPECTRUM);
    }
    lastEnergy = half.energy;
    earlierActive = lastActive;
    lastActive = active;
    return active;
  }

  private boolean isOutsideNoise(long distance) {
    long crossings = clip16(background.mean.crossings - half.crossings);
    long energy = clip16(background.mean.energy - half.energy);
    long lowEnergy = clip16(background.mean.lowEnergy - half.lowEnergy);
    long signs = 0;
    for (int[] row : BOUNDARIES) {
      signs |=
          row[0] * crossings + row[1] * distance + row[2] * energy + row[3] * lowEnergy + row[4];
    }
    return signs < 0;
  }

  /** Applies the rules of B.3.6 to a first decision. */
  private boolean smooth(boolean first, boolean likeBackground) {
    // Speech goes on while it stands out from the background,
    boolean held =
        !first && lastActive && half.energy > Math.max(background.mean.energy + TWO_DB, AUDIBLE);
    // and a few halves longer while its energy is steady.
    if (!mayExtend) {
      mayExtend = true;
    } else if (!first
        && !held
        && lastActive
        && earlierActive
        && Math.abs(half.energy - lastEnergy) <= THREE_DB) {
      held = true;
      mayExtend = ++extensions <= MOST_EXTENSIONS;
      extensions = mayExtend ? extensions : 0;
    }
    if (!first && !held) {
      // The standard counts in 16 bits.
      quietHalves = (short) (quietHalves + 1);
      return false;
    }
    // A long pause does not end without a rise in energy.
    boolean rises = quietHalves <= LONG_PAUSE || half.energy - lastEnergy > THREE_DB;
    quietHalves = 0;
    // What is like the background is noise, unless it was just held.
    return rises && (held || !likeBackground || !background.isSettled());
  }

  @Override
  public void exchange(StateExchange state) {
    background.exchange(state);
    lastActive = state.flag(lastActive);
    earlierActive = state.flag(earlierActive);
    lastEnergy = state.value(lastEnergy);
    extensions = state.value(extensions);
    mayExtend = state.flag(mayExtend);
    quietHalves = state.value(quietHalves);
  }
}
