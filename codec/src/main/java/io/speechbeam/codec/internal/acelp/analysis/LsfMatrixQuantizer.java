package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LsfMatrixCodebook;
import java.util.Arrays;

/**
 * Quantizes two LSF vectors together in five submatrices, as EFR and 12.2 do (clause 5.2.5). It
 * holds scratch space only.
 */
public final class LsfMatrixQuantizer {
  private static final int PARTS = ORDER / 2;
  private static final LsfCodebook[] CODEBOOKS = codebooks();

  private final int[] prediction = new int[ORDER];
  private final int[] firstWeights = new int[ORDER];
  private final int[] secondWeights = new int[ORDER];

  // Both vectors in the order of the codebooks: two elements of the first, two of the second.
  private final int[] residuals = new int[2 * ORDER];
  private final int[] weights = new int[2 * ORDER];
  private final int[] distances = new int[LsfCodebook.MAX_SIZE];

  /** Makes a quantizer. */
  public LsfMatrixQuantizer() {}

  /** Replaces a speech frame's frequencies by their quantized values, and updates the residual. */
  void quantize(int[] first, int[] second, int[] pastResidual, Parameters parameters) {
    for (int i = 0; i < ORDER; i++) {
      prediction[i] = LsfMatrixCodebook.predict(i, pastResidual[i]);
    }
    LsfCodebook.weigh(first, firstWeights);
    LsfCodebook.weigh(second, secondWeights);
    search(first, second, prediction, parameters);
    for (int i = 0; i < ORDER; i++) {
      first[i] = prediction[i] + residuals[place(i)];
      second[i] = prediction[i] + residuals[place(i) + 2];
      pastResidual[i] = residuals[place(i) + 2];
    }
    LineSpectrum.reorder(first);
    LineSpectrum.reorder(second);
  }

  /** Codes one vector as the second of two, against a reference, as EFR's comfort noise does. */
  public void quantizeAlone(int[] lsf, int[] reference, Parameters parameters) {
    Arrays.fill(firstWeights, 0);
    LsfCodebook.weigh(lsf, secondWeights);
    search(lsf, lsf, reference, parameters);
  }

  private void search(int[] first, int[] second, int[] expected, Parameters parameters) {
    for (int i = 0; i < ORDER; i++) {
      residuals[place(i)] = clip16(first[i] - expected[i]);
      residuals[place(i) + 2] = clip16(second[i] - expected[i]);
      weights[place(i)] = firstWeights[i];
      weights[place(i) + 2] = secondWeights[i];
    }
    for (int part = 0; part < PARTS; part++) {
      parameters.add(CODEBOOKS[part].quantize(residuals, weights, 4 * part, distances));
    }
  }

  private static int place(int frequency) {
    return frequency + (frequency & ~1);
  }

  private static LsfCodebook[] codebooks() {
    LsfCodebook[] codebooks = new LsfCodebook[PARTS];
    for (int part = 0; part < PARTS; part++) {
      int[] entries = LsfMatrixCodebook.submatrix(part);
      codebooks[part] =
          new LsfCodebook(part == LsfMatrixCodebook.SIGNED ? withNegatives(entries) : entries, 4);
    }
    return codebooks;
  }

  /** Follows each entry by its negative, which makes the sign the lowest bit of the index. */
  private static int[] withNegatives(int[] entries) {
    int[] both = new int[2 * entries.length];
    for (int i = 0; i < entries.length; i++) {
      both[i + (i & ~3)] = entries[i];
      both[i + (i & ~3) + 4] = -entries[i];
    }
    return both;
  }
}
