package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Blocks;

/**
 * The detector's filter bank, and the levels of its twelve bands (G.722.2 clause 9.2.1).
 *
 * <p>The bank is a tree. Node 1 is the input; all-pass filters on the even and the odd samples of
 * node k give its two half bands, their sum in node 2k and their difference in node 2k + 1.
 */
final class SubBands implements StreamState {
  static final int BANDS = 12;

  /** The nodes that are split by a filter of fifth order, and then those by one of third. */
  private static final int[] SHARP_SPLITS = {1, 2, 3, 4, 5};

  private static final int[] SOFT_SPLITS = {7, 8, 9, 11, 16, 17};

  /** The bands' nodes from low to high. A difference mirrors its band, so they are not in order. */
  private static final int[] LEAVES = {32, 33, 35, 34, 19, 18, 22, 23, 10, 14, 15, 6};

  private static final int DEPTHS = 6;

  // The Q15 coefficients of the all-pass filters.
  private static final int SHARP_EVEN = 21955;
  private static final int SHARP_ODD = 6390;
  private static final int SOFT_ODD = 13363;

  /** Each depth of the tree takes a frame's length. */
  private final int[] tree = new int[DEPTHS * FRAME];

  private final int[] sharpMemory = new int[2 * SHARP_SPLITS.length];
  private final int[] softMemory = new int[SOFT_SPLITS.length];

  /** The level of the last three quarters of the frame before, which count in this one's too. */
  private final int[] carried = new int[BANDS];

  /** Writes the levels of a frame. */
  void measure(int[] frame, int[] levels) {
    Blocks.multiply(frame, 0, 1, 1, tree, 0, FRAME);
    for (int i = 0; i < SHARP_SPLITS.length; i++) {
      splitSharply(SHARP_SPLITS[i], 2 * i);
    }
    for (int i = 0; i < SOFT_SPLITS.length; i++) {
      splitSoftly(SOFT_SPLITS[i], i);
    }
    for (int band = 0; band < BANDS; band++) {
      int node = LEAVES[band];
      int length = length(node);
      int head = magnitudes(start(node), length / 4);
      int tail = magnitudes(start(node) + length / 4, length - length / 4);
      // The shift makes up for the fewer samples of a narrower band.
      int shift = 12 + depth(node);
      levels[band] = scale32(head + tail + scale32(carried[band], 16 - shift), shift) >> 16;
      carried[band] = scale32(tail, shift) >> 16;
    }
  }

  private void splitSharply(int node, int slot) {
    int from = start(node);
    int to = start(2 * node);
    int half = length(2 * node);
    int evenMemory = sharpMemory[slot];
    int oddMemory = sharpMemory[slot + 1];
    for (int n = 0; n < half; n++) {
      int evenNext = clip16(tree[from + 2 * n] - ((SHARP_EVEN * evenMemory) >> 15));
      int oddNext = clip16(tree[from + 2 * n + 1] - ((SHARP_ODD * oddMemory) >> 15));
      int even = clip16(evenMemory + ((SHARP_EVEN * evenNext) >> 15));
      int odd = clip16(oddMemory + ((SHARP_ODD * oddNext) >> 15));
      evenMemory = evenNext;
      oddMemory = oddNext;
      tree[to + n] = (even + odd) >> 1;
      tree[to + half + n] = (even - odd) >> 1;
    }
    sharpMemory[slot] = evenMemory;
    sharpMemory[slot + 1] = oddMemory;
  }

  private void splitSoftly(int node, int slot) {
    int from = start(node);
    int to = start(2 * node);
    int half = length(2 * node);
    int memory = softMemory[slot];
    for (int n = 0; n < half; n++) {
      int even = tree[from + 2 * n];
      int next = clip16(tree[from + 2 * n + 1] - ((SOFT_ODD * memory) >> 15));
      int odd = clip16(memory + ((SOFT_ODD * next) >> 15));
      memory = next;
      tree[to + n] = (even + odd) >> 1;
      tree[to + half + n] = (even - odd) >> 1;
    }
    softMemory[slot] = memory;
  }

  /** Returns twice the sum of the magnitudes. */
  private int magnitudes(int from, int count) {
    int sum = 0;
    for (int n = from; n < from + count; n++) {
      sum += magnitude16(tree[n]);
    }
    return 2 * sum;
  }

  private static int depth(int node) {
    return 31 - Integer.numberOfLeadingZeros(node);
  }

  private static int length(int node) {
    return FRAME >> depth(node);
  }

  private static int start(int node) {
    return (depth(node) - 1) * FRAME + node * length(node);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(sharpMemory);
    state.values(softMemory);
    state.values(carried);
  }
}
