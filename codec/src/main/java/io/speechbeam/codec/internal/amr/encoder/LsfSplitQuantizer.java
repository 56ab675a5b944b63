package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.analysis.LsfCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.QuantizedSpectrum;
import io.speechbeam.codec.internal.amr.quantizer.LsfSplitCodebook;

/** Quantizes an LSF vector in three parts (clause 5.2.5). It holds scratch space only. */
final class LsfSplitQuantizer implements QuantizedSpectrum.Quantizer {
  private static final LsfCodebook[] COMMON = codebooks(AmrMode.MR74);
  private static final LsfCodebook[] LOW_RATE = codebooks(AmrMode.MR475);
  private static final LsfCodebook[] FINE = {codebook(AmrMode.MR795, 0), COMMON[1], COMMON[2]};

  private final LsfCodebook[] parts;
  private final int[] distances;
  private final int[] prediction = new int[ORDER];
  private final int[] weights = new int[ORDER];

  private LsfSplitQuantizer(LsfCodebook[] parts, int[] distances) {
    this.parts = parts;
    this.distances = distances;
  }

  /** Returns the quantizer of 4.75 and 5.15. */
  static LsfSplitQuantizer lowRate(int[] distances) {
    return new LsfSplitQuantizer(LOW_RATE, distances);
  }

  /** Returns the quantizer of silence descriptors and of most modes. */
  static LsfSplitQuantizer common(int[] distances) {
    return new LsfSplitQuantizer(COMMON, distances);
  }

  /** Returns the quantizer of 7.95. */
  static LsfSplitQuantizer fine(int[] distances) {
    return new LsfSplitQuantizer(FINE, distances);
  }

  @Override
  public void quantize(int[] lsf, int[] pastResidual, Parameters parameters) {
    for (int i = 0; i < ORDER; i++) {
      prediction[i] = LsfSplitCodebook.predict(i, pastResidual[i]);
    }
    search(lsf, pastResidual, parameters);
    for (int i = 0; i < ORDER; i++) {
      lsf[i] = prediction[i] + pastResidual[i];
    }
    LineSpectrum.reorder(lsf);
  }

  /** Codes a silence descriptor's vector: the nearest reference, then what it leaves over. */
  void quantizeAlone(int[] lsf, Parameters parameters) {
    int nearest = 0;
    long least = 1 << 30;
    for (int at = 0; at < LsfSplitCodebook.SID_REFERENCES.length; at += ORDER) {
      long distance = 0;
      for (int i = 0; i < ORDER; i++) {
        int error = lsf[i] - LsfSplitCodebook.MEAN[i] - LsfSplitCodebook.SID_REFERENCES[at + i];
        distance += (long) error * error;
      }
      if (distance < least) {
        least = distance;
        nearest = at;
      }
    }
    parameters.add(nearest / ORDER);
    for (int i = 0; i < ORDER; i++) {
      prediction[i] = LsfSplitCodebook.MEAN[i] + LsfSplitCodebook.SID_REFERENCES[nearest + i];
    }
    search(lsf, prediction, parameters);
  }

  private void search(int[] lsf, int[] residual, Parameters parameters) {
    LsfCodebook.weigh(lsf, weights);
    for (int i = 0; i < ORDER; i++) {
      residual[i] = lsf[i] - prediction[i];
    }
    for (int part = 0; part < parts.length; part++) {
      parameters.add(parts[part].quantize(residual, weights, 3 * part, distances));
    }
  }

  private static LsfCodebook[] codebooks(AmrMode mode) {
    return new LsfCodebook[] {codebook(mode, 0), codebook(mode, 1), codebook(mode, 2)};
  }

  private static LsfCodebook codebook(AmrMode mode, int part) {
    return new LsfCodebook(LsfSplitCodebook.of(mode).part(part), part < 2 ? 3 : 4);
  }
}
