package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.format.Format;
import java.util.List;

/** The formats of packet captures. */
public final class CaptureFormats {
  private CaptureFormats() {}

  /** Returns them all. */
  public static List<Format> all() {
    return List.of();
  }
}
