package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes the formats of fixed-length frames; see {@code infra/fuzz}. */
public final class FramesFuzzer {
  private FramesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.FRAMES.fuzz(data);
  }
}
