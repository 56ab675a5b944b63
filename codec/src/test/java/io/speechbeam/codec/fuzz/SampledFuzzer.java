package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes AU, SPHERE and raw samples; see {@code infra/fuzz}. */
public final class SampledFuzzer {
  private SampledFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.SAMPLED.fuzz(data);
  }
}
