package io.speechbeam.codec.internal.kernels;

import jdk.incubator.vector.IntVector;

/** The kernels on the Vector API. */
final class VectorKernels implements Kernels {
  VectorKernels() {
    // Integer lanes of 128 bits or more are real instructions; narrower ones are emulated.
    if (IntVector.SPECIES_PREFERRED.vectorBitSize() < 128) {
      throw new UnsupportedOperationException("this processor has no 128-bit integer vectors");
    }
  }

  @Override
  public AnalysisKernels analysis() {
    return new VectorAnalysisKernels();
  }

  @Override
  public SynthesisKernels synthesis() {
    return new VectorSynthesisKernels();
  }

  @Override
  public VselpKernels vselp() {
    return new VectorVselpKernels();
  }

  @Override
  public CorrelationKernels correlations() {
    return new VectorCorrelationKernels();
  }

  @Override
  public WidebandKernels wideband() {
    return new VectorWidebandKernels();
  }

  @Override
  public WidebandSearchKernels widebandSearch() {
    return new VectorWidebandSearchKernels();
  }
}
