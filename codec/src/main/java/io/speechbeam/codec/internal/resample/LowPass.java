package io.speechbeam.codec.internal.resample;

/**
 * The resampler's prototype filter: a Kaiser-windowed sinc that passes up to 0.45 of the lower of
 * the two rates and rejects 90 dB from 0.5 on. Time is counted in periods of that rate.
 */
final class LowPass {
  /** The response is zero from this far either side of its centre. */
  static final int HALF_WIDTH = 60;

  /** Interpolating between points this close errs by (pi / 1024)^2 / 2, or -106 dB, at most. */
  static final int POINTS_PER_PERIOD = 512;

  private static final double CUTOFF = 0.475;
  private static final double KAISER_BETA = 9.3;
  private static final float[] HALF_RESPONSE = tabulate();

  private LowPass() {}

  /** Returns the impulse response at a time from its centre. */
  static double at(double time) {
    double place = Math.abs(time) * POINTS_PER_PERIOD;
    int point = (int) place;
    if (point >= HALF_RESPONSE.length - 1) {
      return 0;
    }
    double below = HALF_RESPONSE[point];
    return below + (HALF_RESPONSE[point + 1] - below) * (place - point);
  }

  /** Uses only operations whose results Java defines to the last bit. */
  private static float[] tabulate() {
    int last = HALF_WIDTH * POINTS_PER_PERIOD;
    float[] response = new float[last + 1];
    double peak = bessel(KAISER_BETA);
    response[0] = (float) (2 * CUTOFF);
    for (int point = 1; point < last; point++) {
      double angle = Math.PI * point / POINTS_PER_PERIOD;
      double edge = (double) point / last;
      double window = bessel(KAISER_BETA * Math.sqrt(1 - edge * edge)) / peak;
      response[point] = (float) (window * StrictMath.sin(2 * CUTOFF * angle) / angle);
    }
    return response;
  }

  /** Returns the modified Bessel function of the first kind and order zero. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-10 * sum; k++) {
      term *= x * x / (4 * k * k);
      sum += term;
    }
    return sum;
  }
}
