package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.g729.G729Frames.HALF;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The open-loop pitch search (A.3.4). It correlates every other sample of the weighted speech,
 * takes the best lag in each of three ranges, and of those favours one that divides another.
 */
final class DecimatedPitch implements StreamState {
  /** Where the present half starts: the longest lag, made even. */
  static final int START = MAX_LAG + 1;

  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  /** The lags from 16 up, of one parity. */
  private static final int LAGS = 64;

  private static final int MIDDLE_RANGE = 40;
  private static final int LONG_RANGE = 80;

  /** 0.2 in Q15. */
  private static final int SHORT_RANGE_BONUS = 6554;

  /** The weighted speech, which the encoder writes from {@link #START} on. */
  final int[] speech = new int[START + HALF];

  /** The samples at even and at odd places, and then zeros. */
  private final int[][] phases = new int[2][3 * SUBFRAME];

  /** The correlations at the even lags from 142 down, and at the odd ones from 143 down. */
  private final int[][] sums = new int[2][LAGS];

  /** Returns the present half's lag. */
  int search() {
    decimate();
    Correlations.slide(phases[0], START / 2, phases[0], 1, LAGS, sums[0]);
    Correlations.slide(phases[0], START / 2, phases[1], 0, LAGS, sums[1]);
    int shortLag = best(ThirdLags.SHORTEST, MIDDLE_RANGE, 1);
    int middleLag = best(MIDDLE_RANGE, LONG_RANGE, 1);
    int evenLag = best(LONG_RANGE, MAX_LAG, 2);
    int longLag = sum(evenLag + 1) > sum(evenLag) ? evenLag + 1 : evenLag;
    longLag = sum(evenLag - 1) > sum(longLag) ? evenLag - 1 : longLag;

    int longScore = score(longLag);
    int middleScore = favoured(middleLag, longLag, longScore >> 2);
    int shortScore = favoured(shortLag, middleLag, (middleScore * SHORT_RANGE_BONUS) >> 15);
    if (longScore > Math.max(shortScore, middleScore)) {
      return longLag;
    }
    return middleScore > shortScore ? middleLag : shortLag;
  }

  /** Ends a half. */
  void advance() {
    System.arraycopy(speech, HALF, speech, 0, START);
  }

  /** Splits the speech, and scales it by 8 either way if it is very loud or faint. */
  private void decimate() {
    for (int n = 0; n < speech.length / 2; n++) {
      phases[0][n] = speech[2 * n];
      phases[1][n] = speech[2 * n + 1];
    }
    long energy = KERNELS.energy(phases[1], 0, phases[1].length);
    boolean loud = energy >= 1 << 30;
    if (loud || energy < 1 << 19) {
      for (int[] phase : phases) {
        for (int n = 0; n < phase.length; n += SUBFRAME) {
          KERNELS.scale(phase, n, loud ? 1 : 8, 0, loud ? 3 : 0, phase, n);
        }
      }
    }
  }

  private int sum(int lag) {
    return sums[lag & 1][(MAX_LAG - lag) >> 1];
  }

  /** Returns the shortest of the best lags in a range. */
  private int best(int from, int to, int step) {
    long best = Long.MIN_VALUE;
    for (int lag = from; lag < to; lag += step) {
      best = Math.max(best, (long) sum(lag) << 8 | (0xFF - lag));
    }
    return ~(int) best & 0xFF;
  }

  /** Returns the correlation over the root of the past's energy. The standard lets it wrap. */
  private int score(int lag) {
    int energy = Subframes.energy(phases[lag & 1], (START - lag) >> 1) | 1;
    return (short) DoublePrecision.times32(sum(lag), AcelpMath.inverseSqrt(energy));
  }

  /** Returns a lag's score, with a bonus if the longer lag is near its double, or its triple. */
  private int favoured(int lag, int longer, int bonus) {
    int score = clip16(score(lag) + (Math.abs(2 * lag - longer) < 5 ? bonus : 0));
    return clip16(score + (Math.abs(3 * lag - longer) < 7 ? bonus : 0));
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(speech, 0, START);
  }
}
