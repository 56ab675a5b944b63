package io.speechbeam.codec.internal.kernels;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of the ACELP encoders across vector lanes. No vector crosses a call, because the
 * compiler boxes those that do whenever it does not inline.
 */
final class VectorAnalysisKernels implements AnalysisKernels {
  /**
   * Eight lanes, or four where the processor has no more. Sixteen would divide neither a subframe
   * nor a track, so processors with 512 bits use half of them.
   */
  static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() >= 8 ? IntVector.SPECIES_256 : IntVector.SPECIES_128;

  static final int LANES = INTS.length();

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
