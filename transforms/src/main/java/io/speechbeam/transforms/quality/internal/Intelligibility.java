package io.speechbeam.transforms.quality.internal;

import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/**
 * STOI (Taal et al., IEEE Trans. ASLP 19(7), 2011) and ESTOI (Jensen and Taal, IEEE/ACM Trans. ASLP
 * 24(11), 2016) of several degraded signals against one reference.
 */
final class Intelligibility {
  private static final int BLOCK = 1600;

  private final Envelopes reference = new Envelopes();
  private final Envelopes[] degraded;
  private final Segment clean = new Segment();
  private final Segment coded = new Segment();
  private final double pauseNorm;
  private final double[] stoi;
  private final double[] estoi;
  private long segments;

  /** Reads the reference once, for its strongest frame: frames 40 dB below that are pauses. */
  Intelligibility(Signal reference, int signals) throws IOException {
    pauseNorm = (strongestFrame(reference) + Dsp.EPSILON) / 100;
    degraded = new Envelopes[signals];
    Arrays.setAll(degraded, i -> new Envelopes());
    stoi = new double[signals];
    estoi = new double[signals];
  }

  /** Takes the next {@code count} samples of every signal, with full scale as 1. */
  void accept(double[] referenceBlock, double[][] degradedBlocks, int count) {
    reference.accept(referenceBlock, count);
    for (int i = 0; i < degraded.length; i++) {
      degraded[i].accept(degradedBlocks[i], count);
    }
    drain();
  }

  /** Ends the signals, and returns whether they held enough speech for one segment. */
  boolean finish() {
    reference.finish();
    for (Envelopes signal : degraded) {
      signal.finish();
    }
    drain();
    return segments > 0;
  }

  /** Stores both measures of one degraded signal. */
  void report(int signal, Map<Measure, Double> values) {
    values.put(Measure.STOI, stoi[signal] / segments);
    values.put(Measure.ESTOI, estoi[signal] / segments);
  }

  private void drain() {
    while (reference.hasFrame()) {
      if (reference.frameNorm() + Dsp.EPSILON > pauseNorm) {
        keepFrame();
      } else {
        reference.dropFrame();
        for (Envelopes signal : degraded) {
          signal.dropFrame();
        }
      }
    }
  }

  private void keepFrame() {
    reference.keepFrame();
    for (Envelopes signal : degraded) {
      signal.keepFrame();
    }
    if (reference.hasSegment()) {
      segments++;
      clean.analyze(reference.segment());
      for (int i = 0; i < degraded.length; i++) {
        coded.analyze(degraded[i].segment());
        stoi[i] += clean.clippedCorrelation(coded);
        estoi[i] += clean.spectralCorrelation(coded);
      }
    }
  }

  private static double strongestFrame(Signal source) throws IOException {
    Envelopes signal = new Envelopes();
    short[] samples = new short[BLOCK];
    double[] block = new double[BLOCK];
    double strongest = 0;
    for (long left = source.length(); left > 0; left -= BLOCK) {
      int count = (int) Math.min(BLOCK, left);
      source.read(source.length() - left, samples, count);
      Dsp.toUnit(samples, 1, block, count);
      signal.accept(block, count);
      if (left <= BLOCK) {
        signal.finish();
      }
      for (; signal.hasFrame(); signal.dropFrame()) {
        strongest = Math.max(strongest, signal.frameNorm());
      }
    }
    return strongest;
  }
}
