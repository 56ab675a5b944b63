package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes 3GP and MP4; see {@code infra/fuzz}. */
public final class Mp4Fuzzer {
  private Mp4Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.MP4.fuzz(data);
  }
}
