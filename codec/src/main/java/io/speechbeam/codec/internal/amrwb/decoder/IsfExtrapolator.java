package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.amrwb.common.HighBandNoise;
import io.speechbeam.codec.internal.amrwb.common.Immittances;
import io.speechbeam.codec.internal.amrwb.common.IspConverter;

/**
 * Makes the high band's filter at 6.60 kbit/s (G.722.2 clause 6.3.2): it continues the pattern of
 * the gaps between the ISFs by four more, up to about 7.6 kHz. It holds scratch space only.
 */
final class IsfExtrapolator {
  private static final int LONG_ORDER = HighBandNoise.LONG_ORDER;

  /** The last of the given frequencies; the element after it is a coefficient. */
  private static final int LAST = ORDER - 2;

  private static final int ADDED = LONG_ORDER - ORDER;

  // ISFs of 7965, 7600 and 500 Hz.
  private static final int TOP = 20390;
  private static final int MAX_TOP = 19456;
  private static final int MIN_TWO_GAPS = 1280;

  // In Q15: 1/12, 1/6, the ratio 0.8 of the sampling rates, and the filter's gamma of 0.9.
  private static final int TWELFTH = 2731;
  private static final int SIXTH = 5461;
  private static final int RATE_RATIO = 26214;
  private static final int GAMMA = 29491;

  private final IspConverter converter = new IspConverter();
  private final int[] isf = new int[LONG_ORDER];
  private final int[] isp = new int[LONG_ORDER];
  private final int[] gaps = new int[LAST];
  private final int[] filter = new int[LONG_ORDER + 1];

  /** Returns a subframe's filter, from ISFs between the last frame's and this one's. */
  int[] filter(int subframe, int[] previous, int[] current) {
    int share = Immittances.share(subframe);
    for (int i = 0; i < ORDER; i++) {
      isf[i] = (previous[i] * (Short.MAX_VALUE - share) + current[i] * share + 0x4000) >> 15;
    }
    isf[LONG_ORDER - 1] = isf[ORDER - 1];
    int period = period();
    for (int i = LAST + 1; i <= LAST + ADDED; i++) {
      isf[i] = clip16(isf[i - 1] + isf[i - period] - isf[i - period - 1]);
    }
    stretch();
    for (int i = 0; i < LONG_ORDER - 1; i++) {
      isf[i] = times(isf[i], RATE_RATIO);
    }
    Immittances.toIsp(isf, isp);
    converter.toFilter(isp, filter);
    IspConverter.weigh(filter, GAMMA, filter);
    return filter;
  }

  /** Returns after how many steps, 2 to 4, the upper gaps resemble themselves most. */
  private int period() {
    int widest = 0;
    for (int i = 0; i < LAST; i++) {
      gaps[i] = isf[i + 1] - isf[i];
      widest = Math.max(widest, gaps[i]);
    }
    int shift = headroom16(widest);
    int mean = scale16(timesRounded(isf[LAST] - isf[2], TWELFTH), shift);
    for (int i = 0; i < LAST; i++) {
      gaps[i] = clip16(scale16(gaps[i], shift) - mean);
    }
    int two = resemblance(2);
    int three = resemblance(3);
    return resemblance(4) > Math.max(two, three) ? 4 : two > three ? 2 : 3;
  }

  private int resemblance(int period) {
    int sum = 0;
    for (int i = LAST / 2; i < LAST; i++) {
      int term = product(gaps[i], gaps[i - period]);
      sum = sum32(sum, times32(term, term));
    }
    return sum;
  }

  /** Scales the added gaps to end at a top that the lowest ISFs suggest. */
  private void stretch() {
    int top = Math.min(TOP + times(isf[2] - isf[3] - isf[4], SIXTH), MAX_TOP);
    int wanted = Math.max(top - isf[LAST], 0);
    int span = isf[LAST + ADDED] - isf[LAST];
    int wantedShift = headroom16(wanted) - 1;
    int ratio = fraction(scale16(wanted, wantedShift), scale16(span, headroom16(span)));
    for (int i = 0; i < ADDED; i++) {
      int gap = times(isf[LAST + i + 1] - isf[LAST + i], ratio);
      gaps[i] = scale16(gap, headroom16(span) - wantedShift);
    }
    for (int i = 1; i < ADDED; i++) {
      int narrower = gaps[i] > gaps[i - 1] ? i - 1 : i;
      gaps[narrower] += Math.max(MIN_TWO_GAPS - gaps[i] - gaps[i - 1], 0);
    }
    for (int i = 0; i < ADDED; i++) {
      isf[LAST + i + 1] = clip16(isf[LAST + i] + gaps[i]);
    }
  }
}
