package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops of the ACELP encoders, by subject. Unless a kernel says otherwise its sums wrap
 * around, and the caller proves that the standards' saturating sums would be the same.
 */
public interface AnalysisKernels {
  /** Returns the sums and sample-by-sample operations. */
  SignalKernels signals();

  /** Returns the kernels of linear prediction. */
  PredictionKernels prediction();

  /** Returns the kernels of the pitch searches. */
  PitchKernels pitch();

  /** Returns the kernels of the algebraic codebook searches. */
  PulseKernels pulses();

  /** Returns the kernels of the vector quantizers. */
  QuantizerKernels quantizers();
}
