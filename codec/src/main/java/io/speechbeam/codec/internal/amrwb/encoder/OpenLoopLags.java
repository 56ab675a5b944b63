package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.MAX_LAG;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.MIN_LAG;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.History;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;
import io.speechbeam.codec.internal.kernels.WidebandKernels;

/**
 * Estimates the pitch of each half frame from the weighted speech at half its rate, preferring
 * short lags and, in voiced speech, those near the recent median (G.722.2 clause 5.4).
 *
 * <p>Weighted speech is also given a <em>shift</em> of 0 to -3, which keeps it to 12 bits. The
 * subframes' targets take the same.
 */
final class OpenLoopLags implements StreamState {
  /** Q15 weights. Elements 83 + lag prefer short lags; those around 98 prefer the median. */
  private static final int[] WEIGHTS = Tables.ints("amr-wb/open-loop-weight");

  private static final int BY_LAG = 83;
  private static final int BY_DISTANCE = 98;

  // Lengths and lags at half the rate.
  private static final int LENGTH = FRAME / 2;
  private static final int LONGEST = MAX_LAG / 2;
  private static final int SHORTEST = MIN_LAG / 2 + 1;
  private static final int LAG_BLOCKS = 112;
  private static final int NOW = 128;
  private static final int HOME_LAG = 40;

  /** The samples that the decimating filter reaches back, and the room that is kept for them. */
  private static final int MEMORY = 3;

  private static final int AT = WidebandKernels.BLOCK;

  /** The Q15 correlation of voiced speech: 0.6. */
  private static final int VOICED = 19661;

  /** The median is trusted for so many searches after a voiced one. */
  private static final int TRUST = 3;

  private final SubBandVad detector;
  private final int[] weighted = new int[AT + FRAME];
  private final int[] halved = new int[NOW + LENGTH];
  private final int[] highPassed = new int[NOW + LENGTH];
  private final PitchHighPass highPass = new PitchHighPass();
  private final FirFilter halfFrame = new FirFilter(halved, FirFilter.offsets(0, 1, LENGTH / 2), 0);
  private final FirFilter wholeFrame = new FirFilter(halved, FirFilter.offsets(0, 1, LENGTH), 0);
  private final int[] correlations = new int[LAG_BLOCKS];
  private final History voicedLags = new History(5, HOME_LAG);
  private final int[] lags = new int[2];
  private int median = HOME_LAG;
  private int trust;
  private int lastPeak;
  private int shift;

  /** Makes a search that reports each correlation to the detector's test for tones. */
  OpenLoopLags(SubBandVad detector) {
    this.detector = detector;
  }

  /** Returns the lag, in quarters of a sample, for the half frame that holds a subframe. */
  int lag(int subframe) {
    return 8 * lags[subframe / 2];
  }

  int shift() {
    return shift;
  }

  /**
   * Searches a frame, whose speech's scale has just risen by {@code rescaled}.
   *
   * @param once whether one lag serves the whole frame
   */
  void search(boolean once, ScaledSpeech speech, int rescaled, EnvelopeAnalysis analysis) {
    Blocks.scale(weighted, FRAME, rescaled, weighted, 0, AT);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      speech.filter(analysis.weighted(subframe), subframe, weighted, AT + subframe * SUBFRAME);
    }
    WeightedTarget.deemphasize(weighted, AT, FRAME, weighted[AT - 1]);
    int peak = clip16(Blocks.peak(weighted, AT, FRAME));
    int next = Math.min(headroom16(Math.max(peak, lastPeak)) - 3, 0);
    int change = rescaled + next - shift;
    lastPeak = peak;
    shift = next;
    Blocks.scale(halved, LENGTH, change, halved, 0, NOW);
    Blocks.scale(highPassed, LENGTH, change, highPassed, 0, NOW);
    halve();
    highPass.apply(change, halved, highPassed, NOW, LENGTH);
    if (once) {
      lags[0] = estimate(wholeFrame, NOW, LENGTH);
    } else {
      lags[0] = estimate(halfFrame, NOW, LENGTH / 2);
      lags[1] = estimate(halfFrame, NOW + LENGTH / 2, LENGTH / 2);
    }
  }

  /** Low-pass filters with five Q15 taps, whose sum is 1, and keeps every other sample. */
  private void halve() {
    for (int n = 0, i = AT - 1; n < LENGTH; n++, i += 2) {
      int outer = 4260 * (weighted[i - 2] + weighted[i + 2]);
      int inner = 7536 * (weighted[i - 1] + weighted[i + 1]);
      halved[NOW + n] = (outer + inner + 9175 * weighted[i] + 0x4000) >> 15;
    }
    Blocks.rescale(halved, NOW, LENGTH, shift);
  }

  private int estimate(FirFilter correlator, int at, int length) {
    long squares = Blocks.squares(halved, at, length);
    boolean safe = Blocks.cannotSaturate(squares, squares + Blocks.squares(halved, at - NOW, NOW));
    correlator.apply(safe, at, halved, at - LONGEST, correlations, 0, LAG_BLOCKS);
    // The low bits carry the lag's place in the list, so that the shortest of equals wins.
    long best = Long.MIN_VALUE;
    for (int i = 0; i <= LONGEST - SHORTEST; i++) {
      long score = ((long) correlations[i] * WEIGHTS[BY_LAG + LONGEST - i]) >> 15;
      if (trust > 0) {
        score = (score * WEIGHTS[BY_DISTANCE + LONGEST - i - median]) >> 15;
      }
      best = Math.max(best, score << 7 | i);
    }
    int lag = LONGEST - (int) (best & 127);
    int correlation = normalizedCorrelation(at, length, lag);
    detector.observePitch(correlation);
    if (correlation > VOICED) {
      voicedLags.add(lag);
      median = voicedLags.median();
    }
    trust = correlation > VOICED ? TRUST : Math.max(trust - 1, 0);
    return lag;
  }

  /** Returns the Q15 correlation of the high-passed signal with itself a lag earlier. */
  private int normalizedCorrelation(int at, int length, int lag) {
    int cross = Blocks.dot(0, highPassed, at, highPassed, at - lag, length);
    int now = Blocks.energy(Blocks.squares(highPassed, at, length));
    int then = Blocks.energy(Blocks.squares(highPassed, at - lag, length));
    int both = product(rounded(now), rounded(then));
    int exponent = 62 - headroom32(now) - headroom32(then) - headroom32(both);
    int quotient = product(rounded(cross), roundHigh(Mantissas.inverseRoot(both, exponent)));
    return roundHigh(
        scale32(quotient, 31 - headroom32(cross) + Mantissas.inverseRootExponent(exponent)));
  }

  private static int rounded(int sum) {
    return roundHigh(sum << headroom32(sum));
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(weighted, AT + FRAME - MEMORY, MEMORY);
    state.values(halved, NOW + LENGTH - LONGEST, LONGEST);
    state.values(highPassed, NOW + LENGTH - LONGEST, LONGEST);
    highPass.exchange(state);
    voicedLags.exchange(state);
    median = voicedLags.median();
    trust = state.value(trust);
    lastPeak = state.value(lastPeak);
    shift = state.value(shift);
  }
}
