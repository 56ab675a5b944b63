package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.Format;
import java.util.List;

/** The formats of sampled audio. */
public final class SampledFormats {
  private SampledFormats() {}

  /** Returns them all. */
  public static List<Format> all() {
    return List.of(new RawFormat());
  }
}
