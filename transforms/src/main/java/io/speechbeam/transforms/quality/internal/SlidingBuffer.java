package io.speechbeam.transforms.quality.internal;

import java.util.Arrays;

/** A queue of samples that is filled in blocks and read in overlapping frames. */
final class SlidingBuffer {
  private double[] samples = new double[0];
  private int start;
  private int end;

  void append(double[] block, int count) {
    if (end + count > samples.length) {
      System.arraycopy(samples, start, samples, 0, end - start);
      end -= start;
      start = 0;
      if (end + count > samples.length) {
        samples = Arrays.copyOf(samples, end + count + 512);
      }
    }
    System.arraycopy(block, 0, samples, end, count);
    end += count;
  }

  /** Returns the array in which the unread samples begin at {@link #start}. */
  double[] array() {
    return samples;
  }

  int start() {
    return start;
  }

  int available() {
    return end - start;
  }

  void advance(int count) {
    start += count;
  }
}
