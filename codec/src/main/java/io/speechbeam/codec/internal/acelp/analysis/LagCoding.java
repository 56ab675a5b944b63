package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;

/**
 * How a mode searches and codes its pitch lags (clause 5.6). A lag is coded whole near an open-loop
 * estimate, or relative to the subframe before. A window of lags starts {@code below} its centre
 * and ends {@code span} above its start.
 *
 * @param resolution the steps in a sample, 3 or 6
 * @param minLag the shortest whole lag
 * @param lastFractional the longest lag that has a fraction when it is coded whole
 * @param oncePerFrame whether only the first subframe is coded whole, and not also the third
 * @param fourBits whether relative lags have fractions only close to the previous lag
 */
public record LagCoding(
    int resolution,
    int minLag,
    int lastFractional,
    int wholeBelow,
    int wholeSpan,
    int relativeBelow,
    int relativeSpan,
    boolean oncePerFrame,
    boolean fourBits) {

  /** The lags of EFR and 12.2. */
  public static final LagCoding HIGH_RATE = new LagCoding(6, 18, 94, 3, 6, 5, 9, false, false);

  boolean isWhole(int subframe) {
    return subframe == 0 || (subframe == 2 && !oncePerFrame);
  }

  /** Returns the furthest that the search looks from a whole lag, in steps. */
  int reach() {
    return (resolution + 1) / 2;
  }

  int windowStart(int centre, boolean whole) {
    int start = Math.max(centre - (whole ? wholeBelow : relativeBelow), minLag);
    return Math.min(start, MAX_LAG - span(whole));
  }

  int span(boolean whole) {
    return whole ? wholeSpan : relativeSpan;
  }

  /** Returns the index of a lag that is coded whole: fine steps first, then whole samples. */
  int wholeIndex(int lag, int steps) {
    int fine = resolution * (Math.min(lag, lastFractional) - minLag) + reach() + steps;
    return lag <= lastFractional ? fine : fine + reach() + lag - lastFractional;
  }

  int relativeIndex(int lag, int steps, int windowStart) {
    int offset = lag - windowStart;
    if (!fourBits) {
      return resolution * offset + steps + reach();
    }
    // Whole lags at both ends, and thirds from 3 to 6 above the window's start.
    int thirds = 3 * offset + steps;
    return thirds <= 9 ? offset : thirds < 18 ? thirds - 6 : offset + 6;
  }
}
