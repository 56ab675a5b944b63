package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;
import java.util.Arrays;

/**
 * Finds a subframe's excitation by analysis through synthesis (A.3.5 to A.3.10): the lag, pulses
 * and gains that come closest to the residual when both pass through the weighted filter 1/A(z/γ).
 */
final class SubframeSearch implements StreamState {
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();
  private static final SynthesisKernels SYNTHESIS = Kernels.active().synthesis();

  /** How far the first subframe's search looks to either side of the open-loop lag. */
  private static final int FIRST_REACH = 3;

  /** A subframe, rounded up to what a kernel can correlate. */
  private static final int DELAYS = 48;

  private static final int[] IMPULSE = Arrays.copyOf(new int[] {4096}, SUBFRAME);

  private final ExcitationHistory excitation;
  private final ConjugateGains gains = new ConjugateGains();
  private final Taming taming = new Taming();
  private final FourPulseSearch pulses = new FourPulseSearch();
  private final ConjugateGainSearch gainSearch = new ConjugateGainSearch();

  /** The weighted error of the last ten samples, and room for the target that follows from it. */
  private final int[] error = new int[ORDER + SUBFRAME];

  /** Ten zeros, and room for a filter's output. */
  private final int[] fromRest = new int[ORDER + SUBFRAME];

  /** Forty zeros, and then the response. */
  private final int[] delayedResponse = new int[2 * SUBFRAME];

  // Zeros follow each of the two targets.
  private final int[] target = new int[SUBFRAME + DELAYS];
  private final int[] pulseTarget = new int[SUBFRAME + DELAYS];

  private final int[] response = new int[SUBFRAME];
  private final int[] filteredAdaptive = new int[SUBFRAME];
  private final int[] filteredCode = new int[SUBFRAME];
  private final int[] backward = new int[DELAYS];
  private final int[] sums = new int[16];
  private final int[] bestAdaptive = new int[SUBFRAME];

  SubframeSearch(ExcitationHistory excitation) {
    this.excitation = excitation;
  }

  /**
   * Replaces the residual, which stands in the excitation's place, and writes the parameters of the
   * half whose values start at {@code at}.
   */
  void search(int[][] weightedFilters, int roughLag, short[] values, int at) {
    int firstLag = 0;
    for (int i = 0; i < 2; i++) {
      int start = ExcitationHistory.START + i * SUBFRAME;
      filterFromRest(weightedFilters[i], IMPULSE, response);
      LpFilters.synthesize(weightedFilters[i], excitation.samples, start, error, ORDER, SUBFRAME);
      System.arraycopy(error, ORDER, target, 0, SUBFRAME);
      filterBackward(target);
      int lag;
      if (i == 0) {
        int whole =
            bestWholeLag(
                start,
                ThirdLags.rangeStart(roughLag - FIRST_REACH, 2 * FIRST_REACH),
                2 * FIRST_REACH);
        lag = bestFraction(start, whole, whole < ThirdLags.FIRST_COARSE);
        firstLag = lag;
        values[at + G729Frames.lag(i)] = (short) ThirdLags.firstIndex(lag);
        values[at + G729Frames.PARITY] = (short) G729Frames.parity(ThirdLags.firstIndex(lag));
      } else {
        lag =
            bestFraction(
                start,
                bestWholeLag(start, ThirdLags.secondRangeStart(firstLag), ThirdLags.SECOND_SPAN),
                true);
        values[at + G729Frames.lag(i)] = (short) ThirdLags.secondIndex(lag, firstLag);
      }
      filterFromRest(weightedFilters[i], excitation.adaptive, filteredAdaptive);
      searchPulsesAndGains(lag, values, at + G729Frames.pulses(i));
      excitation.mix(start, gains);
      rememberError();
    }
  }

  /** Follows a subframe of comfort noise, given the residual less its excitation. */
  void follow(RandomExcitation noise, int[] weightedFilter, int[] difference) {
    taming.follow(noise.lag(), noise.pitchGain());
    LpFilters.synthesize(weightedFilter, difference, 0, error, ORDER, SUBFRAME);
    System.arraycopy(error, SUBFRAME, error, 0, ORDER);
  }

  private void filterFromRest(int[] filter, int[] input, int[] output) {
    LpFilters.synthesize(filter, input, 0, fromRest, ORDER, SUBFRAME);
    System.arraycopy(fromRest, ORDER, output, 0, SUBFRAME);
  }

  /** Correlates a target with the response at each delay, and scales the results to 13 bits. */
  private void filterBackward(int[] padded) {
    Correlations.slide(response, 0, padded, 0, DELAYS, backward);
    int peak = 0;
    for (int sum : backward) {
      peak |= Math.abs(Math.max(sum, -Integer.MAX_VALUE));
    }
    SIGNALS.scale(backward, 0, 1, 0, 18 - Math.min(headroom32(peak), 16), backward, 0);
  }

  /** Annex A compares lags by their correlation alone. Short lags reach into the residual. */
  private int bestWholeLag(int start, int shortest, int span) {
    int longest = shortest + span;
    Correlations.slide(backward, 0, excitation.samples, start - longest, sums.length, sums);
    return longest - Correlations.lastGreatest(sums, 0, span + 1);
  }

  /** Returns the best lag in thirds, and leaves its vector as the adaptive one. */
  private int bestFraction(int start, int whole, boolean fractional) {
    int best = 3 * whole;
    excitation.repeat(start, best);
    if (fractional) {
      int greatest = Correlations.dot(0, backward, 0, excitation.adaptive, 0);
      System.arraycopy(excitation.adaptive, 0, bestAdaptive, 0, SUBFRAME);
      for (int lag = 3 * whole - 1; lag <= 3 * whole + 1; lag += 2) {
        excitation.repeat(start, lag);
        int correlation = Correlations.dot(0, backward, 0, excitation.adaptive, 0);
        if (correlation > greatest) {
          greatest = correlation;
          best = lag;
          System.arraycopy(excitation.adaptive, 0, bestAdaptive, 0, SUBFRAME);
        }
      }
      System.arraycopy(bestAdaptive, 0, excitation.adaptive, 0, SUBFRAME);
    }
    return best;
  }

  private void searchPulsesAndGains(int thirds, short[] values, int at) {
    int lag = ThirdLags.whole(thirds);
    boolean tame = taming.isNeeded(thirds);
    int pitchGain = gainSearch.measureAdaptive(target, filteredAdaptive, tame);
    SIGNALS.subtractScaled(target, filteredAdaptive, pitchGain, pulseTarget);

    excitation.sharpen(response, lag);
    filterBackward(pulseTarget);
    pulses.search(backward, response);
    excitation.placePulses(pulses.positions(), pulses.signs(), lag);
    filterPulses();

    gains.predict(excitation.code);
    int index = gainSearch.search(target, filteredAdaptive, filteredCode, gains, tame);
    gains.take(index);
    taming.follow(lag, gains.pitch());
    values[at] = (short) pulses.positions();
    values[at + G729Frames.SIGNS] = (short) pulses.signs();
    values[at + G729Frames.GAINS] = (short) index;
  }

  private void filterPulses() {
    System.arraycopy(response, 0, delayedResponse, SUBFRAME, SUBFRAME);
    Subframes.clear(filteredCode);
    for (int pulse = 0; pulse < ExcitationHistory.PULSES; pulse++) {
      int from = SUBFRAME - ExcitationHistory.position(pulses.positions(), pulse);
      int one = (((pulses.signs() >> pulse) & 1) << 16) - 0x8000;
      SYNTHESIS.addScaled(delayedResponse, from, one, filteredCode);
    }
  }

  private void rememberError() {
    for (int i = 0, n = SUBFRAME - ORDER; i < ORDER; i++, n++) {
      int adaptive = clip16((filteredAdaptive[n] * gains.pitch()) >> 14);
      int code = clip16((filteredCode[n] * gains.code()) >> 13);
      error[i] = clip16(target[n] - clip16(adaptive + code));
    }
  }

  @Override
  public void exchange(StateExchange state) {
    gains.exchange(state);
    taming.exchange(state);
    state.values(error, 0, ORDER);
  }
}
