package io.speechbeam.codec.internal.amr.encoder;

/** The middle one of a few values. */
final class Median {
  private Median() {}

  static int ofFive(int[] values) {
    // The least and the greatest of the first four cannot be the median.
    int low = Math.max(Math.min(values[0], values[1]), Math.min(values[2], values[3]));
    int high = Math.min(Math.max(values[0], values[1]), Math.max(values[2], values[3]));
    return Math.max(Math.min(low, high), Math.min(Math.max(low, high), values[4]));
  }
}
