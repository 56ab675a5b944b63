package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

/** The {@link Filters} with every step limited, as GSM 06.06 defines them. */
final class SaturatingFilters {
  private SaturatingFilters() {}

  static void analyze(int[] a, int[] in, int inAt, int[] out, int outAt) {
    for (int n = 0; n < SUBFRAME; n++) {
      out[outAt + n] = addSample(accumulate(0x800, a, in, inAt + n - 1, -1), in[inAt + n]);
    }
  }

  /** The samples of input and output lie {@code step} apart. */
  static void synthesize(int[] a, int[] in, int inAt, int[] out, int outAt, int step) {
    for (int n = 0; n < SUBFRAME * step; n += step) {
      int sum = 0x800;
      for (int i = 0; i < ORDER; i++) {
        sum = subtractProduct(sum, a[i], out[outAt + n - (i + 1) * step]);
      }
      out[outAt + n] = addSample(sum, in[inAt + n]);
    }
  }

  static void interpolate(int[] taps, int[] source, int from, int[] out, int outAt, int count) {
    for (int n = 0; n < count; n++) {
      out[outAt + n] = accumulate(0x8000, taps, source, from + n, 1) >> 16;
    }
  }

  static void addEcho(int[] taps, int[] in, int inAt, int[] out, int from, int outAt) {
    for (int n = 0; n < SUBFRAME; n++) {
      out[outAt + n] = roundHigh(accumulate(in[inAt + n] << 16, taps, out, from + n, 1));
    }
  }

  static void comb(
      int[] taps, int delay, int step, int[] in, int inAt, int[] out, int outAt, int count) {
    for (int n = 0; n < count; n++) {
      int sum = accumulate(0x4000 + (in[inAt + n] << 15), taps, in, inAt + n - delay * step, -step);
      out[outAt + n] = scale32(sum, 1) >> 16;
    }
  }

  /** Adds the products of all taps to a sum. */
  static int accumulate(int start, int[] taps, int[] source, int from, int step) {
    int sum = start;
    for (int i = 0; i < taps.length; i++) {
      sum = addProduct(sum, taps[i], source[from + i * step]);
    }
    return sum;
  }

  /** The standard adds a sample by subtracting its product with -1. */
  private static int addSample(int prediction, int sample) {
    return subtractProduct(scale32(prediction, 4), sample, Short.MIN_VALUE) >> 16;
  }
}
