package io.speechbeam.codec.internal.kernels;

/**
 * Chooses the kernels once: the vector ones, unless the Vector API is missing or would be emulated,
 * and then it says why. The system property {@code speechbeam.vector} overrides that: {@code false}
 * takes the plain kernels silently, and {@code true} takes the vector ones even if they are slow.
 */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  static final Kernels ACTIVE = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    String wish = System.getProperty("speechbeam.vector");
    if ("false".equalsIgnoreCase(wish)) {
      return Kernels.plain();
    }
    if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadModule()) {
      return slower("the JVM was started without --add-modules=" + MODULE);
    }
    if (!"true".equalsIgnoreCase(wish) && !hasOptimizingCompiler()) {
      return slower("this JVM's optimizing compiler is off");
    }
    try {
      return Class.forName(KernelChoice.class.getPackageName().concat(".VectorKernels"))
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      return slower(String.valueOf(cause.getMessage()));
    }
  }

  /**
   * Loads the module into the running JVM, which only a program that has {@code
   * jdk.internal.module} exported to it may do. Speechbeam's command line has, because {@code
   * --add-modules} would print a warning and slow down commands that use no kernel.
   */
  private static boolean loadModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** HotSpot calls itself an emulated client when it has only its quick compiler. */
  private static boolean hasOptimizingCompiler() {
    String info = System.getProperty("java.vm.info", "");
    return System.getProperty("java.vm.name", "").contains("Server VM")
        && !info.contains("interpreted")
        && !info.contains("emulated-client");
  }

  private static Kernels slower(String reason) {
    System.getLogger("io.speechbeam.codec")
        .log(
            System.Logger.Level.WARNING,
            "Speechbeam runs slower, with the same results, without its vector kernels: " + reason);
    return Kernels.plain();
  }
}
