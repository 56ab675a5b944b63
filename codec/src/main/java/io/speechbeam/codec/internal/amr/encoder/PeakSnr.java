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
 * The long-term peak of the signal-to-noise ratio, and how much the noise fluctuates (VAD option
 * 2). Ratios are decibels in Q8, and shares Q15.
 */
final class PeakSnr implements StreamState {
  /** The nominal level of speech: 55.9 dB. */
  private static final int SPEECH_LEVEL = 14320;

  private static final int GREATEST_STEP = 19;

  // The old spectrum's share in its long-term average: 0.9 at the peak ratio, and 0.7 at 0 dB.
  private static final int SLOW = 29491;
  private static final int FAST = 22938;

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
      // 10885 is log2(10) / 10. The powers are Q3.
      int log = (ratio * 10885) >> 8;
      sum = sum32(sum, AcelpMath.pow2((log >> 15) + 3, log & 0x7FFF));
    }
    current = ChannelNoise.decibels(sum, 3 + 4);
    if (current > peak) {
      peak = blend(peak, 29491, current, 3277);
    } else if (current > times(20480, peak)) {
      peak = blend(peak, 32702, current, 66);
    }
    watchFluctuation();
  }

  /** A ratio below 0 dB shows how far the noise strays from its estimate. */
  private void watchFluctuation() {
    if (current < 0) {
      int square = roundHigh(scale32(product(current, current), 7));
      variance = Math.min(blend(variance, 32440, square, 328), 4 << 8);
      // Twelve times the excess over 0.65.
      bias = Math.max(timesRounded((variance - 166) << 4, 24576), 0) >> 8;
    }
  }

  /** Returns the peak in steps of 3 dB, from 0 to 19. */
  int step() {
    return Math.max(0, Math.min(times(peak, 10923) >> 8, GREATEST_STEP));
  }

  /** Returns what fluctuating noise adds to the threshold of the voice metric. */
  int bias() {
    return bias;
  }

  /** Moves a long-term spectrum towards this block's: the faster, the lower this block's ratio. */
  void follow(int[] average, int[] spectrum) {
    int shortfall = clip16(peak - current);
    int old = shortfall <= 0 || peak <= 0 ? SLOW : FAST;
    int fresh = 32768 - old;
    if (shortfall > 0 && shortfall <= peak) {
      old = SLOW - times(SLOW - FAST, fraction(shortfall, peak));
      fresh = 32767 - old;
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
