package io.speechbeam.pipelines.cli;

/**
 * Loads the Vector API once the work is known to be worth it. Its code is slow until the JVM has
 * compiled it, so a short file is done sooner with the plain kernels; and a JVM started with {@code
 * --add-modules} prints a warning and starts later. The jar's manifest permits the call.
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
    if (!"false".equalsIgnoreCase(System.getProperty(PROPERTY))) {
      load();
    }
  }

  private static void load() {
    try {
      if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, "jdk.incubator.vector");
      }
    } catch (ReflectiveOperationException e) {
      // The codecs find the module missing, say so once, and use the plain kernels.
    }
  }
}
