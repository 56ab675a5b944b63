package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.analysis.LspRoots;
import java.util.Arrays;

/**
 * Decides in which halves of a pause a descriptor is sent, and what it says (B.4.1 and B.4.2). One
 * is sent when the pause starts, and again when the noise has changed in level or spectrum.
 */
final class DescriptorSchedule implements StreamState {
  /** What {@link #describe} returns if nothing is to be sent. */
  static final int NONE = -1;

  /** The least number of halves from one descriptor to the next. */
  private static final int LEAST_INTERVAL = 3;

  // By how much, in Q15, a filter may predict worse than the best one and still count as the same:
  // the last descriptor's, and the mean of the past.
  private static final int SENT_TOLERANCE = 4855;
  private static final int MEAN_TOLERANCE = 3161;

  private static final int LEVEL_TOLERANCE_DB = 2;

  /** Makes one window pair's error the energy of a sample of excitation: 1/1260 in Q15. */
  private static final int PER_SAMPLE = 26;

  private final Durbin durbin;
  private final LspRoots roots;
  private final PredictedSpectrum spectrum;
  private final DescriptorSearch search = new DescriptorSearch();

  // The last two halves, and the three pairs of halves before the present pair; newest first.
  private final CoarseAutocorrelation[] halves = empty(2);
  private final CoarseAutocorrelation[] pairs = empty(3);
  private boolean pairIsWhole;
  private boolean pairIsBegun;

  // The errors of prediction in the last two halves of noise, and their fractional bits.
  private final int[] errors = new int[2];
  private final int[] errorPoints = new int[2];

  private final CoarseAutocorrelation sentFilter = new CoarseAutocorrelation();
  private int sentLevel;
  private int sinceSent;
  private boolean changed;

  private final CoarseAutocorrelation present = new CoarseAutocorrelation();
  private final CoarseAutocorrelation past = new CoarseAutocorrelation();
  private final int[] wide = new int[ORDER + 1];
  private final int[] presentFilter = new int[ORDER + 1];
  private final int[] pastFilter = new int[ORDER + 1];
  private final int[] lsp = new int[ORDER];

  /** The standard has one recursion for speech and noise, with one last stable solution. */
  DescriptorSchedule(Durbin durbin, LspRoots roots, PredictedSpectrum spectrum) {
    this.durbin = durbin;
    this.roots = roots;
    this.spectrum = spectrum;
  }

  /** Takes note of every half, whether speech or not. */
  void observe(WindowedAutocorrelation autocorrelation) {
    if (pairIsWhole) {
      pairs[2].copyFrom(pairs[1]);
      pairs[1].copyFrom(pairs[0]);
      pairs[0].setToSum(halves);
    }
    pairIsWhole = pairIsBegun;
    pairIsBegun = !pairIsBegun;
    halves[1].copyFrom(halves[0]);
    halves[0].setToSpeech(autocorrelation);
  }

  /** Returns the descriptor for the half of noise that was just observed, or {@link #NONE}. */
  int describe(boolean afterSpeech) {
    present.setToSum(halves);
    int error = solve(present, presentFilter);
    errors[1] = errors[0];
    errorPoints[1] = errorPoints[0];
    errors[0] = error == Durbin.UNSTABLE ? errors[0] : error;
    errorPoints[0] = present.point();
    int level = level(afterSpeech ? 1 : 2);
    if (!afterSpeech) {
      int rise = Descriptor.decibels(level) - Descriptor.decibels(sentLevel);
      changed |= Math.abs(rise) > LEVEL_TOLERANCE_DB || sentFilterIsOff(SENT_TOLERANCE);
      sinceSent = Math.min(sinceSent + 1, LEAST_INTERVAL);
      if (!changed || sinceSent < LEAST_INTERVAL) {
        return NONE;
      }
    }
    sinceSent = 0;
    changed = false;
    sentLevel = level;
    roots.find(chooseFilter(), spectrum.lsp(), lsp);
    return Descriptor.of(search.search(lsp, spectrum), level);
  }

  /** Returns the level of the mean of the last one or two errors. */
  private int level(int count) {
    int point = Math.min(errorPoints[0], errorPoints[count - 1]) + 17 - count;
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += scale32(errors[i], point - errorPoints[i]);
    }
    return Descriptor.levelOf(DoublePrecision.times16(sum, PER_SAMPLE / count), point);
  }

  /** The mean of the past is steadier, and so is sent unless the present is unlike it. */
  private int[] chooseFilter() {
    past.setToSum(pairs);
    if (past.isEmpty()) {
      Arrays.fill(pastFilter, 0);
      pastFilter[0] = 4096;
    } else {
      solve(past, pastFilter);
    }
    sentFilter.setToFilter(pastFilter);
    if (!sentFilterIsOff(MEAN_TOLERANCE)) {
      return pastFilter;
    }
    sentFilter.setToFilter(presentFilter);
    return presentFilter;
  }

  private boolean sentFilterIsOff(int tolerance) {
    return sentFilter.leavesMoreThan(errors[0] + timesRounded(errors[0], tolerance), present);
  }

  private int solve(CoarseAutocorrelation autocorrelation, int[] filter) {
    autocorrelation.widen(wide);
    return durbin.solve(wide, filter);
  }

  private static CoarseAutocorrelation[] empty(int count) {
    CoarseAutocorrelation[] all = new CoarseAutocorrelation[count];
    Arrays.setAll(all, i -> new CoarseAutocorrelation());
    return all;
  }

  @Override
  public void exchange(StateExchange state) {
    for (CoarseAutocorrelation half : halves) {
      half.exchange(state);
    }
    for (CoarseAutocorrelation pair : pairs) {
      pair.exchange(state);
    }
    pairIsWhole = state.flag(pairIsWhole);
    pairIsBegun = state.flag(pairIsBegun);
    errors[0] = state.value(errors[0]);
    errorPoints[0] = state.value(errorPoints[0]);
    sentFilter.exchange(state);
    sentLevel = state.value(sentLevel);
    sinceSent = state.value(sinceSent);
    changed = state.flag(changed);
  }
}
