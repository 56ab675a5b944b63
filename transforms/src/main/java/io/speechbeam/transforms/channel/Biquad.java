package io.speechbeam.transforms.channel;

import java.util.function.DoubleUnaryOperator;

/** A filter with up to two zeros and two poles. Each call takes the next sample. */
final class Biquad implements DoubleUnaryOperator {
  /** Added to each input, so that silence does not decay into subnormal numbers, which are slow. */
  private static final double TRACE = 1e-30;

  private final double[] zeros;
  private final double[] poles;
  private double first;
  private double second;

  /** Takes the numerator's three coefficients, and the denominator's after its leading 1. */
  private Biquad(double[] zeros, double... poles) {
    this.zeros = zeros;
    this.poles = poles;
  }

  /** Returns a Butterworth low-pass of the fourth order, by the bilinear transform. */
  static DoubleUnaryOperator lowPass(double hertz, int rate) {
    double k = StrictMath.tan(Math.PI * hertz / rate);
    DoubleUnaryOperator filter = DoubleUnaryOperator.identity();
    for (double angle : new double[] {Math.PI / 8, 3 * Math.PI / 8}) {
      double damping = 2 * StrictMath.cos(angle) * k;
      double scale = 1 / (1 + damping + k * k);
      double gain = k * k * scale;
      double[] zeros = {gain, 2 * gain, gain};
      filter =
          filter.andThen(new Biquad(zeros, 2 * (k * k - 1) * scale, (1 - damping + k * k) * scale));
    }
    return filter;
  }

  /** Returns a slope of 6 dB an octave: falling from a pole up to a zero, or else rising. */
  static DoubleUnaryOperator shelf(double poleHertz, double zeroHertz, int rate) {
    double[] zeros = {1, -StrictMath.exp(-2 * Math.PI * zeroHertz / rate), 0};
    return new Biquad(zeros, -StrictMath.exp(-2 * Math.PI * poleHertz / rate), 0);
  }

  @Override
  public double applyAsDouble(double sample) {
    double inner = sample + TRACE - poles[0] * first - poles[1] * second;
    double output = zeros[0] * inner + zeros[1] * first + zeros[2] * second;
    second = first;
    first = inner;
    return output;
  }
}
