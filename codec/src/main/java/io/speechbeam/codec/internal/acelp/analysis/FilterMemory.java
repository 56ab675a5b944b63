package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * The last ten outputs of the three filters that carry one subframe into the next (clause 5.9).
 * Each array has room behind them for the next subframe's outputs.
 */
final class FilterMemory implements StreamState {
  /** The speech that the decoder will make. */
  final int[] synthesis = new int[ORDER + SUBFRAME];

  /** The speech less that synthesis. */
  final int[] error = new int[ORDER + SUBFRAME];

  /** That error after the weighting filter. */
  final int[] weightedError = new int[ORDER + SUBFRAME];

  void copyFrom(FilterMemory other) {
    System.arraycopy(other.synthesis, 0, synthesis, 0, ORDER);
    System.arraycopy(other.error, 0, error, 0, ORDER);
    System.arraycopy(other.weightedError, 0, weightedError, 0, ORDER);
  }

  void clearErrors() {
    Arrays.fill(error, 0, ORDER, 0);
    Arrays.fill(weightedError, 0, ORDER, 0);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(synthesis, 0, ORDER);
    state.values(error, 0, ORDER);
    state.values(weightedError, 0, ORDER);
  }
}
