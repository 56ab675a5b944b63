package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops that have a Vector API implementation and a plain twin with identical results.
 * Keep a family in a {@code static final} field, so that the compiler can inline its methods.
 */
public interface Kernels {
  /** Returns the kernels of the ACELP encoders. */
  AnalysisKernels analysis();

  /** Returns the kernels of the ACELP decoders, which the encoders use too. */
  SynthesisKernels synthesis();

  /** Returns the kernels of half rate. */
  VselpKernels vselp();

  /** Returns the kernels of G.729 and G.722. */
  CorrelationKernels correlations();

  /** Returns the kernels of AMR-WB's signal path. */
  WidebandKernels wideband();

  /** Returns the kernels of the AMR-WB encoder's searches. */
  WidebandSearchKernels widebandSearch();

  /** Returns the implementation chosen at start-up. */
  static Kernels active() {
    return KernelChoice.ACTIVE;
  }

  /** Returns the implementation that runs everywhere. */
  static Kernels plain() {
    return new PlainKernels();
  }
}
