package io.speechbeam.transforms.quality.internal;

import static io.speechbeam.transforms.quality.internal.Envelopes.BANDS;
import static io.speechbeam.transforms.quality.internal.Envelopes.SEGMENT;

/** 384 ms of band amplitudes, normalized as STOI and ESTOI need them. */
final class Segment {
  /** A degraded amplitude counts up to a signal-to-distortion ratio of -15 dB. */
  private static final double CEILING = 1 + StrictMath.pow(10, 0.75);

  /** Among values of unit norm, a spread under this is rounding error and has no shape. */
  private static final double FLAT = 1e-12;

  private final double[] norms = new double[BANDS];
  private final double[] means = new double[BANDS];
  private final double[] inverseSpreads = new double[BANDS];
  private final double[] clipped = new double[SEGMENT];

  /** By frame and band: each band with zero mean and unit norm, and then each frame. */
  private final double[][] shape = new double[SEGMENT][BANDS];

  private double[][] amplitudes = new double[0][];

  void analyze(double[][] frames) {
    amplitudes = frames;
    for (int band = 0; band < BANDS; band++) {
      double sum = 0;
      double squares = 0;
      for (double[] frame : frames) {
        sum += frame[band];
        squares += frame[band] * frame[band];
      }
      double mean = sum / SEGMENT;
      double spread = 0;
      for (double[] frame : frames) {
        spread += (frame[band] - mean) * (frame[band] - mean);
      }
      norms[band] = Math.sqrt(squares);
      means[band] = mean;
      inverseSpreads[band] = 1 / (Math.sqrt(spread) + Dsp.EPSILON);
    }
    for (int t = 0; t < SEGMENT; t++) {
      normalize(frames[t], shape[t]);
    }
  }

  /** Returns STOI's mean correlation over the bands, with this as the reference. */
  double clippedCorrelation(Segment degraded) {
    double total = 0;
    for (int band = 0; band < BANDS; band++) {
      double gain = norms[band] / (degraded.norms[band] + Dsp.EPSILON);
      double sum = 0;
      for (int t = 0; t < SEGMENT; t++) {
        double scaled = gain * degraded.amplitudes[t][band];
        double ceiling = CEILING * amplitudes[t][band];
        clipped[t] = scaled < ceiling ? scaled : ceiling;
        sum += clipped[t];
      }
      double mean = sum / SEGMENT;
      double spread = 0;
      double product = 0;
      for (int t = 0; t < SEGMENT; t++) {
        double deviation = clipped[t] - mean;
        spread += deviation * deviation;
        product += deviation * (amplitudes[t][band] - means[band]);
      }
      total += product * inverseSpreads[band] / (Math.sqrt(spread) + Dsp.EPSILON);
    }
    return total / BANDS;
  }

  /** Returns ESTOI's mean correlation over the frames. */
  double spectralCorrelation(Segment other) {
    double total = 0;
    for (int t = 0; t < SEGMENT; t++) {
      double[] mine = shape[t];
      double[] theirs = other.shape[t];
      double sum = 0;
      for (int band = 0; band < BANDS; band++) {
        sum += mine[band] * theirs[band];
      }
      total += sum;
    }
    return total / SEGMENT;
  }

  private void normalize(double[] frame, double[] target) {
    double sum = 0;
    for (int band = 0; band < BANDS; band++) {
      target[band] = (frame[band] - means[band]) * inverseSpreads[band];
      sum += target[band];
    }
    double mean = sum / BANDS;
    double squares = 0;
    for (int band = 0; band < BANDS; band++) {
      target[band] -= mean;
      squares += target[band] * target[band];
    }
    double spread = Math.sqrt(squares);
    double scale = spread > FLAT ? 1 / spread : 0;
    for (int band = 0; band < BANDS; band++) {
      target[band] *= scale;
    }
  }
}
