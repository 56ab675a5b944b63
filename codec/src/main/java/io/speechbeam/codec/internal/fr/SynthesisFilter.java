package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The short-term synthesis lattice (GSM 06.10 clause 5.3.4). Coefficients are Q15, never -1. */
final class SynthesisFilter implements StreamState {
  private static final int MIDDLE = 0x8000;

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
   * Filters with the state in registers and no saturation. A sum fits 16 bits exactly if adding
   * 2^15 to it sets no higher bit. Up to the first sum that does not, every value is the exact one,
   * so that sum is noticed; the memory then stays as it was, and the result is false.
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
    int seen = 0;
    for (int i = from; i < to; i++) {
      int forward = residual[i] - scaled(r[7], v7);
      seen |= forward + MIDDLE;
      forward -= scaled(r[6], v6);
      v7 = v6 + scaled(r[6], forward);
      seen |= (forward + MIDDLE) | (v7 + MIDDLE);
      forward -= scaled(r[5], v5);
      v6 = v5 + scaled(r[5], forward);
      seen |= (forward + MIDDLE) | (v6 + MIDDLE);
      forward -= scaled(r[4], v4);
      v5 = v4 + scaled(r[4], forward);
      seen |= (forward + MIDDLE) | (v5 + MIDDLE);
      forward -= scaled(r[3], v3);
      v4 = v3 + scaled(r[3], forward);
      seen |= (forward + MIDDLE) | (v4 + MIDDLE);
      forward -= scaled(r[2], v2);
      v3 = v2 + scaled(r[2], forward);
      seen |= (forward + MIDDLE) | (v3 + MIDDLE);
      forward -= scaled(r[1], v1);
      v2 = v1 + scaled(r[1], forward);
      seen |= (forward + MIDDLE) | (v2 + MIDDLE);
      forward -= scaled(r[0], v0);
      v1 = v0 + scaled(r[0], forward);
      seen |= (forward + MIDDLE) | (v1 + MIDDLE);
      v0 = forward;
      output[i] = forward;
    }
    if (seen >>> 16 != 0) {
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
