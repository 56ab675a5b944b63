package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * The short-term analysis lattice (GSM 06.10 clause 5.2.10). It has no feedback, so each stage runs
 * over the whole frame in a loop that the compiler turns into vector instructions.
 */
final class AnalysisFilter implements StreamState {
  /** The backward error that each stage received last. */
  private final int[] memory = new int[ORDER];

  private final int[] backward = new int[Frame.SAMPLES];
  private final int[] delayed = new int[Frame.SAMPLES];
  private final int[] reflections = new int[Frame.SAMPLES];

  /** Replaces a frame of signal by its residual. */
  void filter(LogAreaRatios ratios, int[] signal) {
    System.arraycopy(signal, 0, backward, 0, Frame.SAMPLES);
    for (int stage = 0; stage < ORDER; stage++) {
      for (int segment = 0; segment < LogAreaRatios.SEGMENTS; segment++) {
        Arrays.fill(
            reflections,
            LogAreaRatios.start(segment),
            LogAreaRatios.start(segment + 1),
            ratios.reflection(segment, stage));
      }
      delayed[0] = memory[stage];
      System.arraycopy(backward, 0, delayed, 1, Frame.SAMPLES - 1);
      memory[stage] = backward[Frame.SAMPLES - 1];
      addScaled(delayed, signal, backward);
      addScaled(signal, delayed, signal);
    }
  }

  private void addScaled(int[] base, int[] other, int[] result) {
    int[] r = reflections;
    for (int i = 0; i < Frame.SAMPLES; i++) {
      result[i] = Math.max(-0x8000, Math.min(base[i] + ((r[i] * other[i] + 0x4000) >> 15), 0x7FFF));
    }
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(memory);
  }
}
