package io.speechbeam.codec.internal.g722;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The ADPCM of one band (clause 6.2). Both ends derive its scale and its predictor from the codes
 * alone, so it is encoder and decoder. Weights are Q14.
 */
final class SubBand implements StreamState {
  /** Six differences whose magnitudes add up to less cannot saturate the sum of the zeros. */
  private static final int SAFE_REACH = (1 << 14) - 6;

  // The limits that keep the poles stable: |a2| ≤ 0.75 and |a1| ≤ 0.9375 - a2.
  private static final int SECOND_POLE_LIMIT = 12288;
  private static final int POLE_SUM_LIMIT = 15360;

  private final BandQuantizer quantizer;

  // The last six quantized differences, newest first, and their weights. Arrays would be slower.
  private int d1;
  private int d2;
  private int d3;
  private int d4;
  private int d5;
  private int d6;
  private int b1;
  private int b2;
  private int b3;
  private int b4;
  private int b5;
  private int b6;

  /** The sum of those differences' magnitudes. */
  private int reach;

  private int firstPole;
  private int secondPole;

  /** Twice the last sample, limited to 16 bits. */
  private int last;

  // The signs, 0 or -1, of what the poles had to predict one and two samples ago.
  private int lastSign;
  private int earlierSign;

  private int logScale;
  private int fromZeros;
  private int predicted;

  SubBand(BandQuantizer quantizer) {
    this.quantizer = quantizer;
  }

  /** Limits a value to the 15 bits of a band's samples. */
  static int limit(int value) {
    return Math.max(-16384, Math.min(value, 16383));
  }

  int encode(int sample) {
    int scale = quantizer.scales[logScale >> 6];
    int code = quantizer.quantize(sample - predicted, scale);
    follow(code, scale);
    return code;
  }

  int decode(int code) {
    int scale = quantizer.scales[logScale >> 6];
    int sample = limit(predicted + ((quantizer.fine[code] * scale) >> 12));
    follow(code, scale);
    return sample;
  }

  private void follow(int code, int scale) {
    int difference = (quantizer.coarse[code] * scale) >> 12;
    logScale =
        Math.max(
            0, Math.min(((logScale * 127) >> 7) + quantizer.growth[code], quantizer.greatestLog));
    int fromPoles =
        followPoles((difference + fromZeros) >> 31, clip16(2 * (predicted + difference)));
    fromZeros = followZeros(difference);
    predicted = clip16(fromPoles + fromZeros);
  }

  private int followPoles(int sign, int doubled) {
    int withLast = (sign ^ lastSign) | 1;
    int withEarlier = (sign ^ earlierSign) | 1;
    int pull = Math.max(-256, Math.min((-withLast * firstPole) >> 5, 255));
    secondPole = within(((secondPole * 127) >> 7) + 128 * withEarlier + pull, SECOND_POLE_LIMIT);
    firstPole = within(((firstPole * 255) >> 8) + 192 * withLast, POLE_SUM_LIMIT - secondPole);
    int sum = ((firstPole * doubled) >> 15) + ((secondPole * last) >> 15);
    earlierSign = lastSign;
    lastSign = sign;
    last = doubled;
    return clip16(sum);
  }

  private int followZeros(int difference) {
    int step = Integer.signum(difference) << 7;
    b1 = adapted(b1, step, d1);
    b2 = adapted(b2, step, d2);
    b3 = adapted(b3, step, d3);
    b4 = adapted(b4, step, d4);
    b5 = adapted(b5, step, d5);
    b6 = adapted(b6, step, d6);
    reach += Math.abs(difference) - Math.abs(d6);
    d6 = d5;
    d5 = d4;
    d4 = d3;
    d3 = d2;
    d2 = d1;
    d1 = difference;
    if (reach >= SAFE_REACH) {
      return zerosSaturating();
    }
    return term(b6, d6) + term(b5, d5) + term(b4, d4) + term(b3, d3) + term(b2, d2) + term(b1, d1);
  }

  private int zerosSaturating() {
    int sum = clip16(clip16(term(b6, d6) + term(b5, d5)) + term(b4, d4));
    return clip16(clip16(clip16(sum + term(b3, d3)) + term(b2, d2)) + term(b1, d1));
  }

  /** A weight leaks by 1/256, and steps towards the product of the two signs. */
  private static int adapted(int weight, int step, int earlierDifference) {
    return ((weight * 255) >> 8) + step * (earlierDifference >> 31 | 1);
  }

  private static int term(int weight, int difference) {
    return (weight * difference) >> 14;
  }

  private static int within(int value, int limit) {
    return Math.max(-limit, Math.min(value, limit));
  }

  @Override
  public void exchange(StateExchange state) {
    d1 = state.value(d1);
    d2 = state.value(d2);
    d3 = state.value(d3);
    d4 = state.value(d4);
    d5 = state.value(d5);
    d6 = state.value(d6);
    b1 = state.value(b1);
    b2 = state.value(b2);
    b3 = state.value(b3);
    b4 = state.value(b4);
    b5 = state.value(b5);
    b6 = state.value(b6);
    reach = state.value(reach);
    firstPole = state.value(firstPole);
    secondPole = state.value(secondPole);
    last = state.value(last);
    lastSign = state.value(lastSign);
    earlierSign = state.value(earlierSign);
    logScale = state.value(logScale);
    fromZeros = state.value(fromZeros);
    predicted = state.value(predicted);
  }
}
