package io.speechbeam.codec.internal.g722;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The ADPCM of one band (clause 6.2). Both ends derive its scale and its predictor from the codes
 * alone, so it is encoder and decoder. The poles' weights are Q14.
 *
 * <p>An encoder must finish each sample before the next. A decoder takes a frame in two steps,
 * {@link #dequantize} and {@link #reconstruct}, which is much faster.
 */
final class SubBand implements StreamState {
  // The limits that keep the poles stable: |a2| ≤ 0.75 and |a1| ≤ 0.9375 - a2.
  private static final int SECOND_POLE_LIMIT = 12288;
  private static final int POLE_SUM_LIMIT = 15360;

  private final BandQuantizer quantizer;
  private final ZeroSection zeros = new ZeroSection();

  private int logScale;
  private int firstPole;
  private int secondPole;

  /** Twice the last sample, limited to 16 bits. */
  private int last;

  // The signs, 0 or -1, of what the poles had to predict one and two samples ago.
  private int lastSign;
  private int earlierSign;

  private int fromZeros;
  private int predicted;

  // For each sample of a frame that is being decoded: its two differences, and the zeros' sum.
  private final int[] fine = new int[Frame.SAMPLES];
  private final int[] coarse = new int[Frame.SAMPLES];
  private final int[] sums = new int[Frame.SAMPLES];

  SubBand(BandQuantizer quantizer) {
    this.quantizer = quantizer;
  }

  /** Limits a value to the 15 bits of a band's samples. */
  static int limit(int value) {
    return clip16(2 * value) >> 1;
  }

  int encode(int sample) {
    int scale = quantizer.scales[logScale >> 6];
    int code = quantizer.quantize(sample - predicted, scale);
    int difference = (quantizer.coarse[code] * scale) >> 12;
    logScale = quantizer.nextLog(logScale, code);
    predict(difference, zeros.follow(difference));
    return code;
  }

  /** Takes this band's bits of some bytes, and runs the scale and the zeros over them. */
  void dequantize(short[] bytes, int count, int shift) {
    int log = logScale;
    int peak = 0;
    for (int n = 0; n < count; n++) {
      int code = (bytes[n] >> shift) & (quantizer.fine.length - 1);
      int scale = quantizer.scales[log >> 6];
      fine[n] = (quantizer.fine[code] * scale) >> 12;
      coarse[n] = (quantizer.coarse[code] * scale) >> 12;
      peak = Math.max(peak, Math.abs(coarse[n]));
      log = quantizer.nextLog(log, code);
    }
    logScale = log;
    zeros.follow(coarse, count, peak, sums);
  }

  /** Returns sample {@code n} of the frame. They must be asked for in order. */
  int reconstruct(int n) {
    int sample = limit(predicted + fine[n]);
    predict(coarse[n], sums[n]);
    return sample;
  }

  /** Adapts the poles to the last difference, and predicts the next sample. */
  private void predict(int difference, int nextFromZeros) {
    int sign = (difference + fromZeros) >> 31;
    int doubled = clip16(2 * (predicted + difference));
    // Each is 1 if the signs agree, and -1 if they differ.
    int withLast = (sign ^ lastSign) | 1;
    int withEarlier = (sign ^ earlierSign) | 1;
    int pull = Math.max(-256, Math.min((-withLast * firstPole) >> 5, 255));
    secondPole = within(((secondPole * 127) >> 7) + 128 * withEarlier + pull, SECOND_POLE_LIMIT);
    firstPole = within(((firstPole * 255) >> 8) + 192 * withLast, POLE_SUM_LIMIT - secondPole);
    int fromPoles = clip16(((firstPole * doubled) >> 15) + ((secondPole * last) >> 15));
    earlierSign = lastSign;
    lastSign = sign;
    last = doubled;
    fromZeros = nextFromZeros;
    predicted = clip16(fromPoles + fromZeros);
  }

  private static int within(int value, int limit) {
    return Math.max(-limit, Math.min(value, limit));
  }

  @Override
  public void exchange(StateExchange state) {
    zeros.exchange(state);
    logScale = state.value(logScale);
    firstPole = state.value(firstPole);
    secondPole = state.value(secondPole);
    last = state.value(last);
    lastSign = state.value(lastSign);
    earlierSign = state.value(earlierSign);
    fromZeros = state.value(fromZeros);
    predicted = state.value(predicted);
  }
}
