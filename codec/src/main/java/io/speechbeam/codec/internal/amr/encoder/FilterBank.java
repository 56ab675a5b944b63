package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Measures the level of nine bands with a tree of all-pass half-band filters (VAD option 1). */
final class FilterBank implements StreamState {
  static final int BANDS = 9;

  // The Q15 coefficients of the fifth-order filters' two branches, and of the third-order ones.
  private static final int EVEN = 21955;
  private static final int ODD = 6390;
  private static final int THIRD_ORDER = 13363;

  /** Where each band's first sample ends up, from the lowest band on, and the steps between. */
  private static final int[] FIRST_SAMPLE = {0, 8, 12, 4, 6, 2, 3, 7, 1};

  private static final int[] STEP = {16, 16, 16, 16, 8, 8, 8, 8, 4};

  /** A level covers the frame and the last 4 ms of the one before. */
  private static final int OVERLAP_START = Frame.SAMPLES - 32;

  /** The delay element of each all-pass section. */
  private final int[] delays = new int[11];

  private final int[] overlaps = new int[BANDS];
  private final int[] bands = new int[Frame.SAMPLES];

  /** Writes the levels of the next 160 samples. */
  void measure(int[] speech, int from, int[] levels) {
    splitInput(speech, from);
    for (int n = 0; n < Frame.SAMPLES; n += 4) {
      splitFifthOrder(n, n + 2, 2);
      splitFifthOrder(n + 1, n + 3, 4);
    }
    for (int n = 0; n < Frame.SAMPLES; n += 8) {
      splitThirdOrder(n, n + 4, 6);
      splitThirdOrder(n + 2, n + 6, 7);
      splitThirdOrder(n + 3, n + 7, 8);
    }
    for (int n = 0; n < Frame.SAMPLES; n += 16) {
      splitThirdOrder(n, n + 8, 9);
      splitThirdOrder(n + 4, n + 12, 10);
    }
    for (int band = 0; band < BANDS; band++) {
      // The widest band has twice the samples of the next, and counts half.
      int weight = band == BANDS - 1 ? 1 : 2;
      int head = weight * magnitudes(FIRST_SAMPLE[band], OVERLAP_START, STEP[band]);
      int tail = weight * magnitudes(OVERLAP_START + FIRST_SAMPLE[band], Frame.SAMPLES, STEP[band]);
      levels[band] = clip16(overlaps[band] + head + tail);
      overlaps[band] = clip16(tail);
    }
  }

  /** A quarter of the input, times the branches' peak gains of 2.34 and 1.39, fits 16 bits. */
  private void splitInput(int[] speech, int from) {
    int evenDelay = delays[0];
    int oddDelay = delays[1];
    for (int n = 0; n < Frame.SAMPLES; n += 2) {
      int even = (speech[from + n] >> 2) - ((EVEN * evenDelay) >> 15);
      int odd = (speech[from + n + 1] >> 2) - ((ODD * oddDelay) >> 15);
      int evenOutput = evenDelay + ((EVEN * even) >> 15);
      int oddOutput = oddDelay + ((ODD * odd) >> 15);
      bands[n] = evenOutput + oddOutput;
      bands[n + 1] = evenOutput - oddOutput;
      evenDelay = even;
      oddDelay = odd;
    }
    delays[0] = evenDelay;
    delays[1] = oddDelay;
  }

  private void splitFifthOrder(int first, int second, int section) {
    combine(
        first,
        second,
        allPass(bands[first], EVEN, section),
        allPass(bands[second], ODD, section + 1));
  }

  private void splitThirdOrder(int first, int second, int section) {
    combine(first, second, bands[first], allPass(bands[second], THIRD_ORDER, section));
  }

  private int allPass(int input, int coefficient, int section) {
    int delayed = delays[section];
    int inner = clip16(input - ((coefficient * delayed) >> 15));
    delays[section] = inner;
    return clip16(delayed + ((coefficient * inner) >> 15));
  }

  private void combine(int low, int high, int a, int b) {
    bands[low] = clip16(a + b) >> 1;
    bands[high] = clip16(a - b) >> 1;
  }

  /** The last split halved the samples, so none is -32768. */
  private int magnitudes(int from, int to, int step) {
    int sum = 0;
    for (int n = from; n < to; n += step) {
      sum += Math.abs(bands[n]);
    }
    return sum;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(delays);
    state.values(overlaps);
  }
}
