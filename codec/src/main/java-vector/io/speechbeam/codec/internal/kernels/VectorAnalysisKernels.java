package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP encoders across vector lanes. */
final class VectorAnalysisKernels implements AnalysisKernels {
  @Override
  public SignalKernels signals() {
    return new VectorSignalKernels();
  }

  @Override
  public PredictionKernels prediction() {
    return new VectorPredictionKernels();
  }

  @Override
  public PitchKernels pitch() {
    return new VectorPitchKernels();
  }

  @Override
  public PulseKernels pulses() {
    return new VectorPulseKernels();
  }

  @Override
  public QuantizerKernels quantizers() {
    return new VectorQuantizerKernels();
  }
}
