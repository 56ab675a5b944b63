package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Attenuates a subframe of an unreliable frame that is much louder than the four before it (GSM
 * 06.21). Levels are in dB below full scale.
 */
final class Muting implements StreamState {
  /** What {@link #attenuation} returns for a subframe that stays as it is. */
  static final int NONE = 0;

  /** The Q15 factors for an excess of 1 to 15 dB. */
  private static final int[] FACTORS = {
    29205, 27571, 24573, 21900, 19519, 17396, 15504, 13818, 12315, 10976, 9783, 8719, 7771, 6925,
    6172
  };

  /** The rise that is tolerated, for each 20 dB that the mean level is below full scale. */
  private static final int[] TOLERANCE = {0, 0, 1, 1};

  private static final int FLOOR = -72;
  private static final int FLOOR_ENERGY = 80;
  private static final int QUIET = -45;
  private static final int SUBFRAME_OFFSET = 353;
  private static final int FRAME_OFFSET = 377;

  /** In place of an energy before the first subframe: it adds nothing, but its level is 0 dB. */
  private static final int UNHEARD = -1;

  private final int[] energies = {0, 0, 0, UNHEARD};
  private boolean mutedLastFrame;

  private boolean watching;
  private boolean unreliable;

  void startFrame(boolean suspect, boolean ufi) {
    watching = suspect || mutedLastFrame;
    unreliable = ufi;
    mutedLastFrame = false;
  }

  /** Returns whether the subframes of this frame must be tried with {@link #attenuation}. */
  boolean isWatching() {
    return watching;
  }

  /** Returns the Q15 factor for a subframe whose synthesis has this energy, or {@link #NONE}. */
  int attenuation(int energy) {
    int total = 0;
    int loudest = FLOOR;
    for (int earlier : energies) {
      int level = earlier == UNHEARD ? 0 : level(earlier, SUBFRAME_OFFSET);
      loudest = Math.max(loudest, level);
      total = sum32(total, level < FLOOR ? FLOOR_ENERGY : Math.max(earlier, 0));
    }
    int mean = Math.max(level(total, FRAME_OFFSET), FLOOR);
    int level = level(energy, SUBFRAME_OFFSET);
    int excess = level - loudest - TOLERANCE[(-mean * 1638) >> 15];
    if (level <= QUIET || excess <= 0) {
      return NONE;
    }
    mutedLastFrame |= unreliable;
    return FACTORS[Math.min(excess, FACTORS.length) - 1];
  }

  static void attenuate(int[] signal, int at, int count, int factor) {
    for (int n = at; n < at + count; n++) {
      signal[n] = timesRounded(signal[n], factor);
    }
  }

  /** Takes the energy of a subframe of output. */
  void record(int energy) {
    System.arraycopy(energies, 1, energies, 0, SUBFRAMES - 1);
    energies[SUBFRAMES - 1] = energy;
  }

  /** Returns the energy of the last subframe of output. */
  int lastEnergy() {
    return energies[SUBFRAMES - 1];
  }

  /** Replaces it. */
  void setLastEnergy(int energy) {
    energies[SUBFRAMES - 1] = energy;
  }

  /** Takes the logarithm from the three leading bits, at 3 dB an octave. */
  private static int level(int energy, int offset) {
    int octave = Math.max(30 - Integer.numberOfLeadingZeros(energy), 0);
    int quarters = 4 * octave + (int) (((2L * energy) >> octave) & 3);
    return (3 * quarters - offset + 2) >> 2;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(energies);
    mutedLastFrame = state.flag(mutedLastFrame);
  }
}
