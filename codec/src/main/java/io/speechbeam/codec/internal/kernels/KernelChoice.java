package io.speechbeam.codec.internal.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Chooses the kernels once. The system property {@code speechbeam.vector=false} selects the plain
 * ones; wherever else the Vector API is missing or would be emulated, this says why.
 */
final class KernelChoice {
  static final Kernels ACTIVE = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    if ("false".equalsIgnoreCase(System.getProperty("speechbeam.vector"))) {
      return Kernels.plain();
    }
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
    } catch (ClassNotFoundException e) {
      return slower("the JVM was started without --add-modules=jdk.incubator.vector");
    }
    try {
      if (!hasOptimizingCompiler()) {
        return slower("this JVM's optimizing compiler is off");
      }
      return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      return slower(String.valueOf(cause.getMessage()));
    }
  }

  private static boolean hasOptimizingCompiler() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return vm != null
        && vm.getVMOption("UseCompiler").getValue().equals("true")
        && (vm.getVMOption("TieredStopAtLevel").getValue().equals("4")
            || vm.getVMOption("TieredCompilation").getValue().equals("false"));
  }

  private static Kernels slower(String reason) {
    System.getLogger("io.speechbeam.codec")
        .log(
            System.Logger.Level.WARNING,
            "Speechbeam runs slower, with the same results, without its vector kernels: " + reason);
    return Kernels.plain();
  }
}
