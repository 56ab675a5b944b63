package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP encoders in plain Java. */
final class PlainAnalysisKernels implements AnalysisKernels {
  @Override
  public SignalKernels signals() {
    return new PlainSignalKernels();
  }

  @Override
  public PredictionKernels prediction() {
    return new PlainPredictionKernels();
  }

  @Override
  public PitchKernels pitch() {
    return new PlainPitchKernels();
  }

  @Override
  public PulseKernels pulses() {
    return new PlainPulseKernels();
  }

  @Override
  public QuantizerKernels quantizers() {
    return new PlainQuantizerKernels();
  }
}
