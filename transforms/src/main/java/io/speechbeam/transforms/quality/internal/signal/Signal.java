package io.speechbeam.transforms.quality.internal.signal;

import java.io.IOException;
import java.util.List;

/** Samples that can be read in any order. */
public interface Signal {
  /** Returns the samples in a second: 8000, or 16000 for wideband audio. */
  int rate();

  /** Returns the number of samples. */
  long length();

  /** Fills the start of {@code target} from {@code position} on, with zeros outside the signal. */
  void read(long position, short[] target, int count) throws IOException;

  /** Returns the samples of some spans, one after another. The spans lie within this signal. */
  default Signal joined(List<Span> spans) {
    return new Joined(this, spans);
  }
}
