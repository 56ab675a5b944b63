package io.speechbeam.transforms.quality.internal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Arithmetic that several measures share. */
final class Dsp {
  /** The guard against division by zero that the measures' definitions use. */
  static final double EPSILON = 0x1p-52;

  /** The bins of a spectrum, from 0 Hz up to but without half the sample rate. */
  static final int BINS = 256;

  /** Turns a natural logarithm of power into decibels. */
  static final double DECIBELS = 10 / StrictMath.log(10);

  /** A plan holds only tables, so threads can share it. */
  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(2 * BINS);

  private Dsp() {}

  /** Returns a Hann window without its two zero end points. */
  static double[] hann(int length) {
    double[] window = new double[length];
    Arrays.setAll(window, n -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (n + 1) / (length + 1)));
    return window;
  }

  /**
   * Replaces a frame, which is the first {@code length} of 512 values, by the {@link #BINS} values
   * of its unscaled power spectrum.
   */
  static void powerSpectrum(double[] values, int length) {
    Arrays.fill(values, length, 2 * BINS, 0);
    FFT.realForward(values);
    values[0] *= values[0];
    for (int k = 1; k < BINS; k++) {
      values[k] = values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1];
    }
  }

  /** Scales samples so that full scale is 1, and undoes a gain. */
  static void toUnit(short[] samples, double gain, double[] target, int count) {
    double scale = 0x1p-15 / gain;
    for (int i = 0; i < count; i++) {
      target[i] = samples[i] * scale;
    }
  }
}
