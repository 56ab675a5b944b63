package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.MAX_LAG;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.MIN_LAG;

/**
 * The coding of pitch lags, which are counted in quarters of a sample (G.722.2 clause 5.7).
 *
 * <p>An absolute index has the mode's finest step for short lags, half samples for longer ones and
 * whole samples for the longest. A relative index has the finest step, in a <em>window</em> of 16
 * whole lags around the last absolute one.
 */
public enum LagIndexes {
  /** Steps of a half, and from lag 92 whole ones. */
  COARSE(2, MIN_LAG, 92),
  /** Steps of a quarter, from lag 128 of a half, and from lag 160 whole ones. */
  FINE(1, 128, 160);

  /** The whole lags in a window. */
  public static final int WINDOW = 16;

  private final int finestStep;
  private final int halvesFrom;
  private final int wholesFrom;

  LagIndexes(int finestStep, int halvesFrom, int wholesFrom) {
    this.finestStep = finestStep;
    this.halvesFrom = 4 * halvesFrom;
    this.wholesFrom = 4 * wholesFrom;
  }

  /** Returns a mode's coding. */
  public static LagIndexes of(WideMode mode) {
    return mode.isLowRate() ? COARSE : FINE;
  }

  /** Returns the first whole lag of the window around a lag. */
  public static int window(int lag) {
    return Math.max(MIN_LAG, Math.min((lag >> 2) - WINDOW / 2, MAX_LAG + 1 - WINDOW));
  }

  /** Returns the distance between the lags that can be sent near this one. */
  public int step(boolean absolute, int lag) {
    return !absolute || lag < halvesFrom ? finestStep : lag < wholesFrom ? 2 : 4;
  }

  /** Returns the index of a lag. A relative one lies in the window. */
  public int index(boolean absolute, int window, int lag) {
    if (!absolute) {
      return (lag - 4 * window) / finestStep;
    }
    int halves = Math.max(Math.min(lag, wholesFrom) - halvesFrom, 0) / 2;
    return Math.min(lag, halvesFrom) - 4 * MIN_LAG + halves + Math.max(lag - wholesFrom, 0) / 4;
  }

  /** Returns the lag of an index. */
  public int lag(boolean absolute, int window, int index) {
    if (!absolute) {
      return 4 * window + finestStep * index;
    }
    // Each coarser step doubles what lies beyond its start.
    int lag = 4 * MIN_LAG + index;
    lag += Math.max(lag - halvesFrom, 0);
    return lag + Math.max(lag - wholesFrom, 0);
  }
}
