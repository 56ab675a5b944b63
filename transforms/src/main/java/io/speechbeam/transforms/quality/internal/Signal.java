package io.speechbeam.transforms.quality.internal;

import java.io.IOException;

/** Samples at 8 kHz that can be read in any order. */
public interface Signal {
  /** Returns the number of samples. */
  long length();

  /** Fills the start of {@code target} from {@code position} on, with zeros outside the signal. */
  void read(long position, short[] target, int count) throws IOException;

  /** Returns the samples in order from {@code position} on. */
  default SampleSource from(long position) {
    return new SampleSource() {
      private long next = position;

      @Override
      public void next(short[] target, int count) throws IOException {
        read(next, target, count);
        next += count;
      }
    };
  }
}
