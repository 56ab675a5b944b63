package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;

/**
 * The long-term peak of the signal-to-noise ratio, and how much the noise fluctuates (VAD option 2,
 * TS 26.094 clauses 4.3.5 and 4.3.6). The cleaner the speech, the higher the detector can set its
 * threshold. Ratios are decibels in Q8, and shares Q15.
 */
final class PeakSnr implements StreamState {
  /** The nominal level of speech: 55.9 dB. */
  private static final int SPEECH_LEVEL = 14320;

  private static final int GREATEST_STEP = 19;

  // The old spectrum's share in its long-term average: 0.9 at the peak ratio, and 0.7 at 0 dB.
  private static final int SLOW = 29491;
  private static final int FAST = 22938;

  // The old peak's share: 0.9 when the ratio is above it, and 0.998 when it is within 0.625 of it.
  private static final int RISING = 29491;
  private static final int FALLING = 32702;
  private static final int NEAR_PEAK = 20480;

  /** The old variance's share: 0.99. */
  private static final int STEADY = 32440;

  // In Q8: the variance is 4 at most, and gives no bias up to 0.65.
  private static final int GREATEST_VARIANCE = 4 << 8;
  private static final int HARMLESS_VARIANCE = 166;

  /** Twelve sixteenths. */
  private static final int BIAS_SLOPE = 24576;

  /** log2(10) / 10: from decibels to a base-2 logarithm of power. */
  private static final int PER_DECIBEL = 10885;

  private static final int THIRD = 10923;
  private static final int ONE = 32768;

  private int peak;
  private int variance;
  private int bias;

  /** The ratio of this block. */
  private int current;

  /** Starts anew from the ratio of nominal speech to the noise. */
  void restart(int noiseDecibels) {
    variance = 0;
    bias = 0;
    current = clip16(SPEECH_LEVEL - noiseDecibels);
    peak = current;
    watchFluctuation();
  }

  /** Takes the ratio of each channel. */
  void update(int[] ratios) {
    int sum = 0;
    for (int ratio : ratios) {
      // The powers are Q3, and four more bits make their sum the mean of sixteen.
      int log = (ratio * PER_DECIBEL) >> 8;
      sum = sum32(sum, AcelpMath.pow2((log >> 15) + 3, log & 0x7FFF));
    }
    current = ChannelNoise.decibels(sum, 3 + 4);
    if (current > peak) {
      peak = blend(peak, RISING, current, ONE - RISING);
    } else if (current > times(NEAR_PEAK, peak)) {
      peak = blend(peak, FALLING, current, ONE - FALLING);
    }
    watchFluctuation();
  }

  /** A ratio below 0 dB shows how far the noise strays from its estimate. */
  private void watchFluctuation() {
    if (current < 0) {
      // The square of a Q8 ratio, in Q8 again.
      int square = roundHigh(scale32(product(current, current), 7));
      variance = Math.min(blend(variance, STEADY, square, ONE - STEADY), GREATEST_VARIANCE);
      // Twelve times the excess, as a whole number.
      bias = Math.max(timesRounded((variance - HARMLESS_VARIANCE) << 4, BIAS_SLOPE), 0) >> 8;
    }
  }

  /** Returns the peak in steps of 3 dB, from 0 to 19. */
  int step() {
    return Math.max(0, Math.min(times(peak, THIRD) >> 8, GREATEST_STEP));
  }

  /** Returns what fluctuating noise adds to the threshold of the voice metric. */
  int bias() {
    return bias;
  }

  /** Moves a long-term spectrum towards this block's: the faster, the lower this block's ratio. */
  void follow(int[] average, int[] spectrum) {
    int shortfall = clip16(peak - current);
    int old = shortfall <= 0 || peak <= 0 ? SLOW : FAST;
    int fresh = ONE - old;
    if (shortfall > 0 && shortfall <= peak) {
      old = SLOW - times(SLOW - FAST, fraction(shortfall, peak));
      fresh = ONE - 1 - old;
    }
    for (int channel = 0; channel < average.length; channel++) {
      average[channel] = blend(average[channel], old, spectrum[channel], fresh);
    }
  }

  /** The shares add up to 1 at most, so nothing saturates. */
  private static int blend(int a, int shareOfA, int b, int shareOfB) {
    return (a * shareOfA + b * shareOfB + 0x4000) >> 15;
  }

  @Override
  public void exchange(StateExchange state) {
    peak = state.value(peak);
    variance = state.value(variance);
    bias = state.value(bias);
  }
}
