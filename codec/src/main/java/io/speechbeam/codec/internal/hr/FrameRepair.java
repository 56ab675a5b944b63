package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.MODE;
import static io.speechbeam.codec.internal.hr.Vselp.PARAMETERS;
import static io.speechbeam.codec.internal.hr.Vselp.R0;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;
import static io.speechbeam.codec.internal.hr.Vselp.UNVOICED;
import static io.speechbeam.codec.internal.hr.Vselp.firstCode;
import static io.speechbeam.codec.internal.hr.Vselp.gainCode;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Replaces the parameters of bad speech frames by the last good ones, and fades (GSM 06.21). */
final class FrameRepair implements StreamState {
  /** By the last R0: from this rise on, an unreliable frame counts as bad. */
  private static final int[] BAD_RISE = {
    15, 15, 15, 12, 12, 12, 12, 11, 10, 10, 9, 9, 9, 9, 8, 8, 7, 6, 5, 5, 5, 4, 4, 3, 2, 2, 2, 2, 2,
    2, 10, 10
  };

  /** By the last R0: from this rise on, an unreliable frame may be muted. */
  private static final int[] SUSPECT_RISE = {
    14, 12, 11, 9, 9, 9, 9, 7, 7, 7, 7, 7, 6, 6, 6, 5, 5, 4, 3, 3, 3, 3, 3, 2, 1, 1, 1, 1, 1, 1, 10,
    10
  };

  private static final int SUSPECT_R0 = 30;
  private static final int FADING = 3;
  private static final int SILENT = 6;

  private final short[] good = new short[PARAMETERS];
  private int previousEnergyCode;

  /** Bad frames in a row, up to {@link #SILENT}, which is also where a decoder starts. */
  private int badFrames = SILENT;

  private boolean lastWasBad;

  /** Returns whether a good frame would be used: after silence, only the second one is. */
  boolean acceptsGoodFrame() {
    return badFrames < SILENT || !lastWasBad;
  }

  /**
   * Repairs a frame's parameters in place.
   *
   * @param received whether the frame has parameters at all
   * @return whether it is unreliable and suspiciously loud, so that {@link Muting} must look at it
   */
  boolean apply(short[] parameters, boolean received, boolean bfi, boolean ufi) {
    int rise = parameters[R0] - previousEnergyCode;
    boolean bad = bfi || (ufi && rise >= BAD_RISE[previousEnergyCode]);
    boolean suspect =
        ufi && !bad && (parameters[R0] >= SUSPECT_R0 || rise >= SUSPECT_RISE[previousEnergyCode]);
    if (bad) {
      badFrames = Math.min(badFrames + 1, SILENT);
    } else if (acceptsGoodFrame()) {
      badFrames = 0;
    }
    lastWasBad = bad;
    if (badFrames == 0) {
      System.arraycopy(parameters, 0, good, 0, PARAMETERS);
    } else {
      age();
      substitute(parameters, received);
    }
    previousEnergyCode = parameters[R0];
    return suspect;
  }

  /** Lowers the energy, and holds the last subframe's lag and gain throughout. */
  private void age() {
    if (badFrames >= FADING) {
      good[R0] = (short) (badFrames == SILENT ? 0 : Math.max(good[R0] - 2, 0));
    }
    for (int subframe = 1; subframe < SUBFRAMES; subframe++) {
      good[gainCode(subframe - 1)] = good[gainCode(SUBFRAMES - 1)];
      if (good[MODE] != UNVOICED) {
        good[firstCode(0)] = (short) Lags.nextCode(good[firstCode(0)], good[firstCode(subframe)]);
        good[firstCode(subframe)] = Lags.SAME_LAG;
      }
    }
  }

  /** A bad frame's own codewords are kept if they are for the same codebooks. */
  private void substitute(short[] parameters, boolean received) {
    boolean unvoiced = good[MODE] == UNVOICED;
    if (!received || unvoiced != (parameters[MODE] == UNVOICED)) {
      System.arraycopy(good, 0, parameters, 0, PARAMETERS);
      return;
    }
    System.arraycopy(good, 0, parameters, 0, firstCode(0));
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      parameters[gainCode(subframe)] = good[gainCode(subframe)];
      if (!unvoiced) {
        parameters[firstCode(subframe)] = good[firstCode(subframe)];
      }
    }
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(good);
    previousEnergyCode = state.value(previousEnergyCode);
    badFrames = state.value(badFrames);
    lastWasBad = state.flag(lastWasBad);
  }
}
