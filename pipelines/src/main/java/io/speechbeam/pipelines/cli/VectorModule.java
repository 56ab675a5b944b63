package io.speechbeam.pipelines.cli;

/**
 * Spares short work the Vector API. Its code is slow until the JVM has compiled it, so a short file
 * is done sooner with the plain kernels. A command that says nothing gets the vector kernels.
 */
public final class VectorModule {
  private static final String PROPERTY = "speechbeam.vector";

  /** Five minutes of audio. */
  private static final long WORTHWHILE_SAMPLES = 5 * 60 * 8000;

  private VectorModule() {}

  /** Chooses the kernels for about this much audio, unless the user has chosen. */
  public static void prepareFor(long samples) {
    if (System.getProperty(PROPERTY) == null && samples < WORTHWHILE_SAMPLES) {
      System.setProperty(PROPERTY, "false");
    }
  }
}
