package io.speechbeam.codec.internal.kernels;

/** The kernels in plain Java. */
final class PlainKernels implements Kernels {
  @Override
  public AnalysisKernels analysis() {
    return new PlainAnalysisKernels();
  }

  @Override
  public SynthesisKernels synthesis() {
    return new PlainSynthesisKernels();
  }

  @Override
  public VselpKernels vselp() {
    return new PlainVselpKernels();
  }

  @Override
  public CorrelationKernels correlations() {
    return new PlainCorrelationKernels();
  }

  @Override
  public WidebandKernels wideband() {
    return new PlainWidebandKernels();
  }

  @Override
  public WidebandSearchKernels widebandSearch() {
    return new PlainWidebandSearchKernels();
  }
}
