package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes .amr files; see {@code infra/fuzz}. */
public final class AmrFuzzer {
  private AmrFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.AMR.fuzz(data);
  }
}
