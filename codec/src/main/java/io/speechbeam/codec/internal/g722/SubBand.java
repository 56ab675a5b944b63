package io.speechbeam.codec.internal.g722;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The ADPCM of one band (clause 6.2). Both ends derive its scale and its predictor from the codes
 * alone, so it is encoder and decoder. Weights are Q14.
 */
final class SubBand implements StreamState {
  private static final int ZEROS = 6;

  // The limits that keep the poles stable: |a2| ≤ 0.75 and |a1| ≤ 0.9375 - a2.
  private static final int SECOND_POLE_LIMIT = 12288;
  private static final int POLE_SUM_LIMIT = 15360;

  private final BandQuantizer quantizer;

  /** The last quantized differences, newest first. */
  private final int[] differences = new int[ZEROS];

  private final int[] zeros = new int[ZEROS];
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
    int step = difference == 0 ? 0 : 128;
    int sum = 0;
    for (int i = ZEROS - 1; i >= 0; i--) {
      zeros[i] = ((zeros[i] * 255) >> 8) + step * (((difference ^ differences[i]) >> 31) | 1);
      differences[i] = i == 0 ? difference : differences[i - 1];
      sum = clip16(sum + ((zeros[i] * differences[i]) >> 14));
    }
    return sum;
  }

  private static int within(int value, int limit) {
    return Math.max(-limit, Math.min(value, limit));
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(differences);
    state.values(zeros);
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
