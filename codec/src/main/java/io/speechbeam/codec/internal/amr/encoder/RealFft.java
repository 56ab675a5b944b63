package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;

import io.speechbeam.codec.internal.Tables;

/**
 * The fixed-point transform of 128 real samples that VAD option 2 is defined by: a complex one of
 * 64 points, halved at each stage, and then untangled. It holds scratch space only.
 */
final class RealFft {
  /** The complex points, and the bins of the result. */
  static final int POINTS = 64;

  /** The real parts of e^(-iπk/64) in Q15, and their imaginary parts. */
  private static final int[] COSINE = Tables.ints("acelp/cosine");

  private static final int[] SINE = sines();

  private final int[] real = new int[POINTS];
  private final int[] imaginary = new int[POINTS];

  /** Writes twice the power of the bins 1 to 63 of samples within ±14,746. */
  void power(int[] samples, int[] power) {
    for (int n = 0; n < POINTS; n++) {
      int reversed = Integer.reverse(n) >>> 26;
      real[reversed] = samples[2 * n];
      imaginary[reversed] = samples[2 * n + 1];
    }
    for (int span = 1; span < POINTS; span *= 2) {
      combine(span);
    }
    for (int k = 1; k <= POINTS / 2; k++) {
      int mirror = POINTS - k;
      int evenReal = clip16(real[k] + real[mirror]) << 16;
      int evenImaginary = clip16(imaginary[k] - imaginary[mirror]) << 16;
      int oddReal = clip16(imaginary[k] + imaginary[mirror]);
      int oddImaginary = clip16(real[mirror] - real[k]);
      power[k] =
          power(
              subtractProduct(addProduct(evenReal, oddReal, COSINE[k]), oddImaginary, SINE[k]),
              addProduct(addProduct(evenImaginary, oddImaginary, COSINE[k]), oddReal, SINE[k]));
      int conjugate = difference32(0, evenImaginary);
      power[mirror] =
          power(
              addProduct(addProduct(evenReal, oddReal, COSINE[mirror]), oddImaginary, SINE[mirror]),
              addProduct(
                  subtractProduct(conjugate, oddImaginary, COSINE[mirror]), oddReal, SINE[mirror]));
    }
  }

  /** No point's magnitude grows past √2 × 14,746, so a rotated one stays within 16 bits. */
  private void combine(int span) {
    int turn = POINTS / span;
    for (int butterfly = 0; butterfly < POINTS / 2; butterfly++) {
      int phase = butterfly & (span - 1);
      int low = 2 * butterfly - phase;
      int high = low + span;
      int cosine = COSINE[phase * turn];
      int sine = SINE[phase * turn];
      int turnedReal = (real[high] * cosine - imaginary[high] * sine + 0x4000) >> 15;
      int turnedImaginary = (imaginary[high] * cosine + real[high] * sine + 0x4000) >> 15;
      real[high] = clip16(real[low] - turnedReal) >> 1;
      imaginary[high] = clip16(imaginary[low] - turnedImaginary) >> 1;
      real[low] = clip16(real[low] + turnedReal) >> 1;
      imaginary[low] = clip16(imaginary[low] + turnedImaginary) >> 1;
    }
  }

  /** Halves a Q31 point, rounds it to 16 bits and returns twice its squared magnitude. */
  private static int power(int real, int imaginary) {
    int x = ((real >> 16) + 1) >> 1;
    int y = ((imaginary >> 16) + 1) >> 1;
    return 2 * (x * x + y * y);
  }

  private static int[] sines() {
    int[] sines = new int[POINTS];
    for (int k = 0; k < POINTS; k++) {
      sines[k] = COSINE[POINTS - Math.abs(POINTS / 2 - k)];
    }
    return sines;
  }
}
