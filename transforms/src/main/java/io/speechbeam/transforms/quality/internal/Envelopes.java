package io.speechbeam.transforms.quality.internal;

/** One signal on its way to STOI: resampled, rid of pauses, and split into third-octave bands. */
final class Envelopes {
  static final int BANDS = 15;

  /** The frames in a segment, which is 384 ms. */
  static final int SEGMENT = 30;

  private static final int HOP = 128;
  private static final int LENGTH = 2 * HOP;
  private static final double[] WINDOW = Dsp.hann(LENGTH);
  private static final int[] EDGES = {
    7, 9, 11, 14, 17, 22, 27, 34, 43, 55, 69, 87, 109, 138, 174, 219
  };

  private final SlidingBuffer samples = new SlidingBuffer();
  private final Upsampler upsampler = new Upsampler(samples);

  /** The overlap-add of the kept frames: a finished hop, then one that awaits the next frame. */
  private final double[] joined = new double[LENGTH];

  private final double[] spectrum = new double[2 * Dsp.BINS];

  /** The last segment by frame and band. No measure depends on the order of its frames. */
  private final double[][] segment = new double[SEGMENT][BANDS];

  private long kept;

  void accept(double[] block, int count) {
    upsampler.accept(block, count);
  }

  void finish() {
    upsampler.finish();
  }

  /** By definition a frame counts only if a sample follows it. */
  boolean hasFrame() {
    return samples.available() > LENGTH;
  }

  double frameNorm() {
    double[] x = samples.array();
    int start = samples.start();
    double sum = 0;
    for (int n = 0; n < LENGTH; n++) {
      double sample = WINDOW[n] * x[start + n];
      sum += sample * sample;
    }
    return Math.sqrt(sum);
  }

  void dropFrame() {
    samples.advance(HOP);
  }

  /** Joins the frame to the shortened signal, which completes the frame before it there. */
  void keepFrame() {
    double[] x = samples.array();
    int start = samples.start();
    for (int n = 0; n < HOP; n++) {
      double finished = joined[HOP + n] + WINDOW[n] * x[start + n];
      spectrum[n] = WINDOW[n] * joined[n];
      spectrum[HOP + n] = WINDOW[HOP + n] * finished;
      joined[n] = finished;
      joined[HOP + n] = WINDOW[HOP + n] * x[start + HOP + n];
    }
    samples.advance(HOP);
    Dsp.powerSpectrum(spectrum, LENGTH);
    double[] amplitudes = segment[(int) (kept++ % SEGMENT)];
    for (int band = 0; band < BANDS; band++) {
      double sum = 0;
      for (int k = EDGES[band]; k < EDGES[band + 1]; k++) {
        sum += spectrum[k];
      }
      amplitudes[band] = Math.sqrt(sum);
    }
  }

  /** The first kept frame completes none, and what it stored has been overwritten by now. */
  boolean hasSegment() {
    return kept > SEGMENT;
  }

  double[][] segment() {
    return segment;
  }
}
