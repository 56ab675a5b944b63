package io.speechbeam.codec.internal.resample;

import java.io.IOException;

/** One channel of audio, on the scale of 16-bit samples. */
@FunctionalInterface
public interface SampleSource {
  /**
   * Reads at most {@code length} samples, where {@code length} is positive.
   *
   * @return how many; 0 only at the end, and from then on
   */
  int read(float[] target, int offset, int length) throws IOException;
}
