package io.speechbeam.codec.internal.kernels;

import java.util.Arrays;

/** The inner loops of the vector quantizers in plain Java. */
final class PlainQuantizerKernels implements QuantizerKernels {
  @Override
  public void distances(int[][] columns, int[] vector, int[] weights, int from, int[] output) {
    Arrays.fill(output, 0, columns[0].length, 0);
    for (int element = 0; element < columns.length; element++) {
      int[] column = columns[element];
      int value = vector[from + element];
      int weight = weights[from + element];
      for (int entry = 0; entry < column.length; entry++) {
        int error = ((value - column[entry]) * weight) >> 15;
        output[entry] += error * error;
      }
    }
  }

  @Override
  public void addGainErrors(
      int[] pitchGains, int[] factors, int predicted, int[] terms, int[] errors) {
    for (int i = 0; i < pitchGains.length; i++) {
      int pitch = pitchGains[i];
      int code = (factors[i] * predicted) >> 15;
      errors[i] +=
          halfProduct(terms[0], (pitch * pitch) >> 15)
              + halfProduct(terms[1], pitch)
              + halfProduct(terms[2], (code * code) >> 15)
              + halfProduct(terms[3], code)
              + halfProduct(terms[4], (code * pitch) >> 15);
    }
  }

  @Override
  public void fineGainErrors(
      int[] factors, int predicted, int pitch, int[] terms, int start, int[] errors, int to) {
    for (int i = 0; i < factors.length; i++) {
      int code = (factors[i] * predicted) >> 15;
      int half =
          halfFineProduct(terms[2], code * code)
              + halfProduct(terms[3], code)
              + halfFineProduct(terms[4], code * pitch);
      errors[to + i] = start + 2 * half;
    }
  }

  /** The factor is Q30, and the product of the two lower halves is left out. */
  private static int halfFineProduct(int term, int factor) {
    return halfProduct(term, factor >> 15) + (((term >> 16) * (factor & 0x7FFF)) >> 15);
  }

  private static int halfProduct(int term, int factor) {
    return (int) (((long) (term >> 1) * factor) >> 15);
  }

  @Override
  public int indexOfLeast(int[] values, int count) {
    int index = 0;
    for (int i = 1; i < count; i++) {
      if (values[i] < values[index]) {
        index = i;
      }
    }
    return index;
  }
}
