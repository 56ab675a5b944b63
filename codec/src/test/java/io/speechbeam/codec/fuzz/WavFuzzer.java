package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes WAV in all its codings; see {@code infra/fuzz}. */
public final class WavFuzzer {
  private WavFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.WAV.fuzz(data);
  }
}
