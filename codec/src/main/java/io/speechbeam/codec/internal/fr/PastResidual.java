package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.fr.FrFrames.AMPLITUDE;
import static io.speechbeam.codec.internal.fr.FrFrames.FIRST_PULSE;
import static io.speechbeam.codec.internal.fr.FrFrames.GRID;
import static io.speechbeam.codec.internal.fr.FrFrames.MAX_LAG;
import static io.speechbeam.codec.internal.fr.FrFrames.PULSES;
import static io.speechbeam.codec.internal.fr.FrFrames.SUBFRAME_SAMPLES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The reconstructed short-term residual, which encoder and decoder build alike from long-term
 * prediction and pulses (GSM 06.10 clauses 5.2.12, 5.2.16 to 5.2.18 and 5.3.2).
 */
final class PastResidual implements StreamState {
  /** The index of the present frame's first sample. */
  static final int FRAME_START = MAX_LAG;

  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  /** Table 5.3b, Q15. */
  private static final int[] GAINS = {3277, 11469, 21299, 32767};

  final int[] samples = new int[FRAME_START + Frame.SAMPLES];

  /** Returns the index of a subframe's first sample. */
  static int start(int subframe) {
    return FRAME_START + subframe * SUBFRAME_SAMPLES;
  }

  /** Sets a subframe to its long-term prediction. Gains are under 1, so that it fits 16 bits. */
  void predict(int subframe, int lag, int gainCode) {
    int start = start(subframe);
    SIGNALS.scale(samples, start - lag, GAINS[gainCode], 0x4000, 15, samples, start);
  }

  /** Adds a subframe's pulses, given the frame's values. */
  void addPulses(int subframe, short[] values) {
    int first = FrFrames.start(subframe);
    int amplitude = values[first + AMPLITUDE];
    int start = start(subframe) + values[first + GRID];
    for (int pulse = 0; pulse < PULSES; pulse++) {
      int height = PulseLevels.decode(amplitude, values[first + FIRST_PULSE + pulse]);
      samples[start + 3 * pulse] = clip16(samples[start + 3 * pulse] + height);
    }
  }

  /** Makes the finished frame the past. */
  void endFrame() {
    System.arraycopy(samples, Frame.SAMPLES, samples, 0, FRAME_START);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(samples, 0, FRAME_START);
  }
}
