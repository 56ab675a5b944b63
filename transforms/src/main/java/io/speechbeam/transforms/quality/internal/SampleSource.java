package io.speechbeam.transforms.quality.internal;

import java.io.IOException;

/** Samples at 8 kHz that come once, in order, for as long as they are asked for. */
@FunctionalInterface
public interface SampleSource {
  /** Fills the start of {@code target} with the next {@code count} samples. */
  void next(short[] target, int count) throws IOException;
}
