package io.speechbeam.transforms.quality.internal;

import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The five measures on 30 ms frames (Hu and Loizou, IEEE Trans. ASLP 16(1), 2008), for several
 * degraded signals at once. A frame is transformed and predicted once for all five, and a frame of
 * the reference once for all degraded signals.
 */
final class FrameMeasures {
  static final int LENGTH = 240;

  private static final int HOP = 60;
  private static final double[] WINDOW = Dsp.hann(LENGTH);

  private final Analysis clean = new Analysis();
  private final Analysis coded = new Analysis();
  private final double[] scratch = new double[2 * Dsp.BINS];
  private final SlidingBuffer reference = new SlidingBuffer();
  private final List<Tally> tallies = new ArrayList<>();
  private long frames;

  FrameMeasures(int signals, Resources resources) {
    for (int i = 0; i < signals; i++) {
      tallies.add(new Tally(resources));
    }
  }

  /** Takes the next {@code count} samples of every signal. */
  void accept(double[] referenceBlock, double[][] degradedBlocks, int count) throws IOException {
    reference.append(referenceBlock, count);
    for (int i = 0; i < degradedBlocks.length; i++) {
      tallies.get(i).samples.append(degradedBlocks[i], count);
    }
    // By definition the last frame that would fit is left out.
    while (reference.available() >= LENGTH + HOP) {
      analyze(reference, clean);
      clean.bands.prepareAsReference();
      clean.predictor.prepareAsReference();
      for (Tally tally : tallies) {
        analyze(tally.samples, coded);
        tally.segmentalSnr += limit(snr(reference, tally.samples));
        tally.weightedSnr += limit(clean.bands.weightedSnr(coded.bands));
        tally.slope.add(clean.bands.slopeDistance(coded.bands));
        tally.likelihood.add(clean.predictor.logLikelihoodRatio(coded.predictor));
        tally.cepstral.add(clean.predictor.cepstralDistance(coded.predictor));
        tally.samples.advance(HOP);
      }
      reference.advance(HOP);
      frames++;
    }
  }

  void report(int signal, Map<Measure, Double> values) throws IOException {
    Tally tally = tallies.get(signal);
    values.put(Measure.SEGMENTAL_SNR, tally.segmentalSnr / frames);
    values.put(Measure.WEIGHTED_SEGMENTAL_SNR, tally.weightedSnr / frames);
    values.put(Measure.LLR, tally.likelihood.mean());
    values.put(Measure.WSS, tally.slope.mean());
    values.put(Measure.CEPSTRAL_DISTANCE, tally.cepstral.mean());
  }

  /** The offset of epsilon decides what digital silence yields, and vanishes beside any sample. */
  private void analyze(SlidingBuffer signal, Analysis analysis) {
    double[] samples = signal.array();
    int start = signal.start();
    int same = 1;
    while (same < LENGTH && samples[start + same] == samples[start]) {
      same++;
    }
    boolean flat = same == LENGTH;
    System.arraycopy(samples, start, scratch, 0, LENGTH);
    for (int n = 0; n < LENGTH; n++) {
      scratch[n] = (scratch[n] + Dsp.EPSILON) * WINDOW[n];
    }
    Arrays.fill(scratch, LENGTH, LENGTH + Predictor.ORDER, 0);
    analysis.predictor.analyze(scratch, LENGTH, flat, flat && samples[start] == 0);
    Dsp.powerSpectrum(scratch, LENGTH);
    analysis.bands.analyze(scratch);
  }

  private static double snr(SlidingBuffer reference, SlidingBuffer degraded) {
    double[] x = reference.array();
    double[] y = degraded.array();
    int xStart = reference.start();
    int yStart = degraded.start();
    double signal = 0;
    double noise = 0;
    for (int n = 0; n < LENGTH; n++) {
      double wanted = WINDOW[n] * x[xStart + n];
      double error = wanted - WINDOW[n] * y[yStart + n];
      signal += wanted * wanted;
      noise += error * error;
    }
    return Dsp.DECIBELS * Math.log(signal / (noise + Dsp.EPSILON) + Dsp.EPSILON);
  }

  private static double limit(double decibels) {
    return Math.max(-10, Math.min(35, decibels));
  }

  private static final class Analysis {
    final BandSpectrum bands = new BandSpectrum();
    final Predictor predictor = new Predictor();
  }

  private static final class Tally {
    final SlidingBuffer samples = new SlidingBuffer();
    final TrimmedMean likelihood;
    final TrimmedMean slope;
    final TrimmedMean cepstral;
    double segmentalSnr;
    double weightedSnr;

    Tally(Resources resources) {
      likelihood = resources.add(new TrimmedMean());
      slope = resources.add(new TrimmedMean());
      cepstral = resources.add(new TrimmedMean());
    }
  }
}
