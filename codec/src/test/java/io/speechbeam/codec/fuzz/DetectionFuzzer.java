package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes detection and gzip; see {@code infra/fuzz}. */
public final class DetectionFuzzer {
  private DetectionFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.DETECTION.fuzz(data);
  }
}
