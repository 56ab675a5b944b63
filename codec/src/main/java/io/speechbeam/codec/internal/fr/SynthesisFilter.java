package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The short-term synthesis lattice (GSM 06.10 clause 5.3.4). Coefficients are Q15, never -1. */
final class SynthesisFilter implements StreamState {
  private static final int LIMIT = 1 << 14;

  /** The backward errors. The saturating form also writes a ninth, which nothing reads. */
  private final int[] memory = new int[ORDER + 1];

  /** Filters the samples from {@code from} up to {@code to} into another array. */
  void filter(int[] reflections, int[] residual, int[] output, int from, int to) {
    if (!filterPlainly(reflections, residual, output, from, to)) {
      filterSaturating(reflections, residual, output, from, to);
    }
  }

  void filterSaturating(int[] r, int[] residual, int[] output, int from, int to) {
    for (int i = from; i < to; i++) {
      int forward = residual[i];
      for (int stage = ORDER - 1; stage >= 0; stage--) {
        forward = clip16(forward - timesRounded(r[stage], memory[stage]));
        memory[stage + 1] = clip16(memory[stage] + timesRounded(r[stage], forward));
      }
      memory[0] = forward;
      output[i] = forward;
    }
  }

  /**
   * Filters with the state in registers and no saturation, or returns false and leaves the memory
   * as it was.
   *
   * <p>It tests that both errors of each even stage are from -2^14 to 2^14 - 1, when adding 2^14
   * sets no bit above the fifteenth. Either error of the stage above is one of those plus a
   * fraction of the other, and so fits 16 bits.
   */
  boolean filterPlainly(int[] r, int[] residual, int[] output, int from, int to) {
    int v0 = memory[0];
    int v1 = memory[1];
    int v2 = memory[2];
    int v3 = memory[3];
    int v4 = memory[4];
    int v5 = memory[5];
    int v6 = memory[6];
    int v7 = memory[7];
    int seen = v0 + LIMIT;
    for (int i = from; i < to; i++) {
      int forward = residual[i] - scaled(r[7], v7) - scaled(r[6], v6);
      v7 = v6 + scaled(r[6], forward);
      seen |= (forward + LIMIT) | (v6 + LIMIT);
      forward -= scaled(r[5], v5);
      v6 = v5 + scaled(r[5], forward);
      forward -= scaled(r[4], v4);
      v5 = v4 + scaled(r[4], forward);
      seen |= (forward + LIMIT) | (v4 + LIMIT);
      forward -= scaled(r[3], v3);
      v4 = v3 + scaled(r[3], forward);
      forward -= scaled(r[2], v2);
      v3 = v2 + scaled(r[2], forward);
      seen |= (forward + LIMIT) | (v2 + LIMIT);
      forward -= scaled(r[1], v1);
      v2 = v1 + scaled(r[1], forward);
      forward -= scaled(r[0], v0);
      v1 = v0 + scaled(r[0], forward);
      seen |= forward + LIMIT;
      v0 = forward;
      output[i] = forward;
    }
    seen |= (v2 + LIMIT) | (v4 + LIMIT) | (v6 + LIMIT);
    if (seen >>> 15 != 0) {
      return false;
    }
    memory[0] = v0;
    memory[1] = v1;
    memory[2] = v2;
    memory[3] = v3;
    memory[4] = v4;
    memory[5] = v5;
    memory[6] = v6;
    memory[7] = v7;
    return true;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(memory, 0, ORDER);
  }

  private static int scaled(int reflection, int value) {
    return (reflection * value + 0x4000) >> 15;
  }
}
