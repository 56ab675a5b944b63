package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;

/** The spectra and levels of eight frames, whose average describes the noise (G.722.2 annex A). */
public final class BackgroundHistory implements StreamState {
  /** The frames that are kept. */
  public static final int FRAMES = 8;

  private final int[][] spectra = new int[FRAMES][];
  private final int[] levels = new int[FRAMES];
  private int newest;

  /** Makes a history of flat spectra at one level. */
  public BackgroundHistory(int level) {
    for (int i = 0; i < FRAMES; i++) {
      spectra[i] = Immittances.homeIsf();
      levels[i] = level;
    }
  }

  /** Returns a frame's <em>level</em>: the base-2 logarithm of its mean square, in Q7. */
  public static int level(int[] excitation) {
    long squares = Math.min(Blocks.squares(excitation, 0, FRAME), Blocks.SAFE_SUM - 1);
    return (AcelpMath.log2((int) squares) >> 8) - (8 << 7);
  }

  /** Returns the base-2 logarithm, plus 2 and in Q9, for a descriptor's energy index. */
  public static int logEnergy(int index) {
    // An index step is 1/2.625 of an octave.
    return times(index << 9, 12483);
  }

  /** Adds a frame and forgets the oldest. */
  public void add(int[] isf, int level) {
    newest = slot(FRAMES - 1);
    System.arraycopy(isf, 0, spectra[newest], 0, ORDER);
    levels[newest] = level;
  }

  /** Lets the newest frame count twice, in place of the oldest. */
  public void repeatNewest() {
    System.arraycopy(spectra[newest], 0, spectra[slot(FRAMES - 1)], 0, ORDER);
    levels[slot(FRAMES - 1)] = levels[newest];
  }

  /** Returns the ISFs of the newest frame for age 0, and so on. */
  public int[] isfAt(int age) {
    return spectra[slot(age)];
  }

  /** Returns the level of the newest frame for age 0, and so on. */
  public int levelAt(int age) {
    return levels[slot(age)];
  }

  /** Returns the mean level in Q10. */
  public int meanLevel() {
    int sum = 0;
    for (int level : levels) {
      sum += level;
    }
    return sum;
  }

  /** Writes the mean ISFs, with one frame standing in for those whose ages are set in a mask. */
  public void meanIsf(int replaced, int standIn, int[] isf) {
    for (int i = 0; i < ORDER; i++) {
      int sum = 0;
      for (int age = 0; age < FRAMES; age++) {
        sum += isfAt((replaced >> age & 1) == 0 ? age : standIn)[i];
      }
      isf[i] = sum >> 3;
    }
  }

  private int slot(int age) {
    return (newest - age) & (FRAMES - 1);
  }

  @Override
  public void exchange(StateExchange state) {
    for (int age = 0; age < FRAMES; age++) {
      state.values(isfAt(age));
      levels[slot(age)] = state.value(levelAt(age));
    }
  }
}
