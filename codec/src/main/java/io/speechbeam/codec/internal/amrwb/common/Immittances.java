package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.Tables;

/**
 * The two forms of the spectrum that is sent (G.722.2 clause 5.2.3). <em>ISFs</em> are frequencies,
 * with 16384 for 6.4 kHz; <em>ISPs</em> are their Q15 cosines. The last element of either stands
 * for the filter's last coefficient, and its ISF is halved.
 */
public final class Immittances {
  /** The ISF of half the sampling rate. */
  public static final int NYQUIST = 16384;

  /** The least distance between ISFs: 50 Hz. */
  public static final int MIN_GAP = 128;

  /** The Q15 share of the new frame in each subframe: 0.45, 0.8, 0.96 and 1 (clause 5.2.6). */
  private static final int[] SHARES = {14746, 26214, 31457, 32767};

  private static final int[] COSINE = Tables.ints("amr-wb/cosine");
  private static final int[] SLOPES = Tables.ints("amr-wb/arccosine-slope");

  /** The cosine is tabled at every 2^7-th ISF. */
  private static final int STEP_BITS = 7;

  private Immittances() {}

  /** Returns the evenly spaced ISFs of the home state. */
  public static int[] homeIsf() {
    int[] isf = FirFilter.offsets(NYQUIST / ORDER, NYQUIST / ORDER, ORDER);
    isf[ORDER - 1] = 3840;
    return isf;
  }

  /** Returns the ISPs of the home state. */
  public static int[] homeIsp() {
    return new int[] {
      32138, 30274, 27246, 23170, 18205, 12540, 6393, 0, -6393, -12540, -18205, -23170, -27246,
      -30274, -32138, 1475
    };
  }

  /** Returns the Q15 share of the new frame in a subframe's spectrum. */
  public static int share(int subframe) {
    return SHARES[subframe];
  }

  /** Converts to ISPs. The standard leaves ISFs beyond the table undefined; here they end at it. */
  public static void toIsp(int[] isf, int[] isp) {
    for (int i = 0; i < isf.length; i++) {
      int frequency = Math.max(0, Math.min(i == isf.length - 1 ? 2 * isf[i] : isf[i], NYQUIST));
      int step = Math.min(frequency >> STEP_BITS, SLOPES.length - 1);
      int rest = frequency - (step << STEP_BITS);
      isp[i] = COSINE[step] + (((COSINE[step + 1] - COSINE[step]) * rest) >> STEP_BITS);
    }
  }

  /** Converts to ISFs. */
  public static void toIsf(int[] isp, int[] isf) {
    int step = 0;
    for (int i = ORDER - 1; i >= 0; i--) {
      if (i >= ORDER - 2) {
        step = SLOPES.length - 1;
      }
      while (COSINE[step] < isp[i]) {
        step--;
      }
      int rest = clip16((clip16(isp[i] - COSINE[step]) * SLOPES[step] + 1024) >> 11);
      isf[i] = clip16((step << STEP_BITS) + rest);
    }
    isf[ORDER - 1] >>= 1;
  }

  /** Pushes ISFs up until they are {@link #MIN_GAP} apart, which keeps the filter stable. */
  public static void spread(int[] isf) {
    for (int i = 0, below = 0; i < ORDER - 1; i++) {
      below = Math.max(isf[i], below + MIN_GAP);
      isf[i] = below;
    }
  }

  /** Returns twice the squared distance between the first ISFs of two vectors, limited. */
  public static int distance(int[] isf, int[] other, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long difference = (long) isf[i] - other[i];
      sum += difference * difference;
    }
    return clip32(2 * sum);
  }
}
