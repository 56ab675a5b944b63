package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import java.io.IOException;

/**
 * The log-spectral distance from 4 to 7 kHz, the band that only wideband codecs carry: the root
 * mean square difference of the levels of six bands, averaged over frames of 32 ms. The bands are
 * 500 Hz wide because AMR-WB fills the top with noise, whose fine structure is not the original's.
 */
final class UpperBand {
  private static final int LENGTH = 2 * Dsp.BINS;
  private static final double[] WINDOW = Dsp.hann(LENGTH);
  private static final int BINS_A_BAND = 500 * LENGTH / Codec.WIDE_SAMPLE_RATE;
  private static final int FIRST_BAND = 8;
  private static final int BANDS = 6;

  /** A band counts as no quieter than white noise that is this far below the speech. */
  private static final double FLOOR_DB = 50;

  /** The mean square of a Hann window. */
  private static final double WINDOW_POWER = 0.375;

  private final short[] samples = new short[LENGTH];
  private final double[] spectrum = new double[LENGTH];
  private final double floor;

  /** Prepares for speech at an active level. */
  UpperBand(double speechDbov) {
    floor = BINS_A_BAND * WINDOW_POWER * LENGTH * StrictMath.pow(10, (speechDbov - FLOOR_DB) / 10);
  }

  /** Returns the distance in dB of two 16 kHz signals, the second of which has a known gain. */
  double distance(Signal reference, Signal degraded, double gain) throws IOException {
    double sum = 0;
    long frames = 0;
    for (long at = 0; at + LENGTH <= reference.length(); at += LENGTH / 2, frames++) {
      double[] wanted = powers(reference, at, 1);
      double[] heard = powers(degraded, at, gain);
      double squares = 0;
      for (int band = 0; band < BANDS; band++) {
        double difference = Dsp.DECIBELS * StrictMath.log(heard[band] / wanted[band]);
        squares += difference * difference;
      }
      sum += Math.sqrt(squares / BANDS);
    }
    return sum / frames;
  }

  private double[] powers(Signal signal, long at, double gain) throws IOException {
    signal.read(at, samples, LENGTH);
    Dsp.toUnit(samples, gain, spectrum, LENGTH);
    for (int n = 0; n < LENGTH; n++) {
      spectrum[n] *= WINDOW[n];
    }
    Dsp.powerSpectrum(spectrum, LENGTH);
    double[] powers = new double[BANDS];
    for (int band = 0; band < BANDS; band++) {
      powers[band] = floor;
      for (int k = 0; k < BINS_A_BAND; k++) {
        powers[band] += spectrum[(FIRST_BAND + band) * BINS_A_BAND + k];
      }
    }
    return powers;
  }
}
