package io.speechbeam.codec.internal.format.mp4;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import java.util.List;

/** The formats of the ISO base media family. */
public final class Mp4Formats {
  private Mp4Formats() {}

  /** Returns them all. */
  public static List<Format> all() {
    return List.of(
        new ThreeGpFormat("3gp", AmrBand.NARROW),
        new ThreeGpFormat("3gp", AmrBand.WIDE),
        new ThreeGpFormat("mp4", AmrBand.NARROW),
        new ThreeGpFormat("mp4", AmrBand.WIDE));
  }
}
