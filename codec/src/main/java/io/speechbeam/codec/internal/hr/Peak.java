package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

import io.speechbeam.codec.internal.kernels.BestMatch;

/** The lag with the greatest C²/G so far, for a 16-bit correlation C and energy G. */
final class Peak {
  static final int NONE = -1;

  private int lag = NONE;
  private int correlation;
  private int square;
  private int energy;

  /** Starts a search for any positive correlation. */
  void reset() {
    reset(0, 63);
  }

  /** Starts a search for a C²/G above this ratio. */
  void reset(int thresholdSquare, int thresholdEnergy) {
    set(NONE, 0, thresholdSquare, thresholdEnergy);
  }

  /** Takes a lag with a positive correlation if it is better. Of equals the first stays. */
  void offer(int candidate, int c, int g) {
    int positive = c & ~(c >> 31);
    int candidateSquare = (positive * positive + 0x4000) >> 15;
    if (BestMatch.beats(candidateSquare, g, square, energy) && g > 0 && c > 0) {
      set(candidate, c, candidateSquare, g);
    }
  }

  /** Takes the first lag since {@link #reset}, and a better one, with the sign of C on C². */
  void offerSigned(int candidate, int c, int g) {
    int sign = c >> 31;
    int signedSquare = (timesRounded(c, c) ^ sign) - sign;
    if (lag == NONE || (BestMatch.beats(signedSquare, g, square, energy) && g > 0)) {
      set(candidate, c, signedSquare, g);
    }
  }

  void copyFrom(Peak other) {
    set(other.lag, other.correlation, other.square, other.energy);
  }

  private void set(int newLag, int c, int newSquare, int g) {
    lag = newLag;
    correlation = c;
    square = newSquare;
    energy = g;
  }

  boolean exists() {
    return lag != NONE;
  }

  int lag() {
    return lag;
  }

  int correlation() {
    return correlation;
  }

  int square() {
    return square;
  }

  int energy() {
    return energy;
  }

  /** Returns C²/G in Q15, limited; zero without energy. */
  int predictedEnergy() {
    if (energy <= 0) {
      return 0;
    }
    if (Math.abs(square) > energy) {
      return square > 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
    }
    return Integer.signum(square) * HrMath.divide(Math.abs(square), energy);
  }

  static Peak[] array(int length) {
    Peak[] peaks = new Peak[length];
    for (int i = 0; i < length; i++) {
      peaks[i] = new Peak();
    }
    return peaks;
  }
}
