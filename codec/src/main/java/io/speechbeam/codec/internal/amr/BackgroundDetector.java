package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.History;

/** Tells from the decoded signal whether it is background noise, to guide concealment. */
final class BackgroundDetector implements StreamState {
  private static final int FRAMES = 60;

  // Doubled frame energies over 2^14. Noise lies between silent and loud, and is either quiet for
  // twenty frames or within a factor of 16 of the weakest of the last sixty.
  private static final int SILENT = 20;
  private static final int QUIET = 1953;
  private static final int LOUD = 17578;

  private final History energies = new History(FRAMES, 0);
  private final History pitchGains = new History(9, 0);
  private int noiseFrames;
  private int unvoicedFrames;

  boolean inNoise() {
    return noiseFrames > 1;
  }

  /** Returns whether the signal is noise and no voice was heard in more than so many frames. */
  boolean inNoiseUnvoicedFor(int frames) {
    return inNoise() && unvoicedFrames > frames;
  }

  /** Returns the number of frames since the last voiced one, up to 10. */
  int unvoicedFrames() {
    return unvoicedFrames;
  }

  /** Notes the Q14 adaptive codebook gain of a good subframe. */
  void addPitchGain(int gain) {
    pitchGains.add(gain);
  }

  /** Judges a frame by its synthesized energy. */
  void update(int frameEnergy) {
    int energy = Math.min(frameEnergy >> 14, Short.MAX_VALUE);
    boolean noise =
        energy > SILENT
            && energy < LOUD
            && anyAbove(SILENT, 4, FRAMES)
            && (!anyAbove(QUIET - 1, 0, FRAMES / 3) || allAbove(energy >> 4));
    noiseFrames = noise ? Math.min(noiseFrames + 1, 30) : 0;
    energies.add(energy);

    // The longer the noise lasts, the higher the gain that counts as voice: 0.85, 0.95, 1.
    int voice = noiseFrames > 15 ? 16383 : noiseFrames > 8 ? 15565 : 13926;
    boolean voiced = pitchGains.medianExceeds(noiseFrames > 20 ? 9 : 5, voice);
    unvoicedFrames = voiced ? 0 : Math.min(unvoicedFrames + 1, 10);
  }

  @Override
  public void exchange(StateExchange state) {
    energies.exchange(state);
    pitchGains.exchange(state);
    noiseFrames = state.value(noiseFrames);
    unvoicedFrames = state.value(unvoicedFrames);
  }

  private boolean anyAbove(int limit, int fromAge, int toAge) {
    for (int age = fromAge; age < toAge; age++) {
      if (energies.get(age) > limit) {
        return true;
      }
    }
    return false;
  }

  private boolean allAbove(int limit) {
    for (int age = 0; age < FRAMES; age++) {
      if (energies.get(age) <= limit) {
        return false;
      }
    }
    return true;
  }
}
