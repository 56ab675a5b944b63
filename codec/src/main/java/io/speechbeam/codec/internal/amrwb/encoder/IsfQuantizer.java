package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.amrwb.common.IsfCodebook;
import io.speechbeam.codec.internal.amrwb.common.QuantizedEnvelope;

/**
 * Searches the codebooks of ISFs (G.722.2 clause 5.2.5 and annex A). It holds scratch space only.
 */
final class IsfQuantizer {
  /** The first-stage entries for which the second stage is searched. */
  private static final int SURVIVORS = 4;

  private static final int MAX_ENTRIES = 256;
  private static final int MAX_SPLITS = 7;

  private final int[] target = new int[ORDER];
  private final int[] firstDistances = new int[MAX_ENTRIES];
  private final int[] distances = new int[MAX_ENTRIES];
  private final int[] trial = new int[MAX_SPLITS];
  private final int[] chosen = new int[MAX_SPLITS];

  /** Appends the indexes for a speech frame. */
  void quantize(
      IsfCodebook codebook, int[] isf, QuantizedEnvelope envelope, Parameters parameters) {
    for (int i = 0; i < ORDER; i++) {
      target[i] = isf[i] - codebook.mean(i) - envelope.prediction(i);
    }
    int from = IsfCodebook.FIRST_STAGE;
    for (int part = 0; part < IsfCodebook.FIRST_STAGE; part++) {
      IsfCodebook.Split split = codebook.split(part);
      int to = from;
      while (to < codebook.size()
          && codebook.split(to).first < split.first + split.columns.length) {
        to++;
      }
      searchBothStages(codebook, part, from, to);
      from = to;
    }
    for (int number = 0; number < codebook.size(); number++) {
      parameters.add(chosen[number]);
    }
  }

  /** Appends the indexes for a silence descriptor. */
  void quantizeNoise(int[] isf, Parameters parameters) {
    IsfCodebook codebook = IsfCodebook.NOISE;
    for (int i = 0; i < ORDER; i++) {
      target[i] = isf[i] - codebook.mean(i);
    }
    for (int number = 0; number < codebook.size(); number++) {
      parameters.add(nearest(codebook.split(number), distances));
    }
  }

  /** Chooses an entry of a first-stage split, with those of the splits that refine it. */
  private void searchBothStages(IsfCodebook codebook, int part, int from, int to) {
    IsfCodebook.Split split = codebook.split(part);
    long least = Long.MAX_VALUE;
    for (int survivor = 0; survivor < SURVIVORS; survivor++) {
      int index =
          survivor == 0
              ? nearest(split, firstDistances)
              : Searches.least(firstDistances, MAX_ENTRIES);
      firstDistances[index] = Integer.MAX_VALUE;
      split.add(index, -1, target);
      long total = 0;
      for (int number = from; number < to; number++) {
        trial[number] = nearest(codebook.split(number), distances);
        total += distances[trial[number]];
      }
      split.add(index, 1, target);
      if (total < least) {
        least = total;
        chosen[part] = index;
        System.arraycopy(trial, from, chosen, from, to - from);
      }
    }
  }

  private int nearest(IsfCodebook.Split split, int[] output) {
    Searches.KERNELS.distances(split.columns, target, split.first, output);
    return Searches.least(output, split.columns[0].length);
  }
}
