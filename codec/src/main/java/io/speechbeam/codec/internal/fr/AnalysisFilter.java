package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/** The short-term analysis lattice (GSM 06.10 clause 5.2.10). Coefficients are Q15, never -1. */
final class AnalysisFilter implements StreamState {
  private static final int MIDDLE = 0x8000;

  /** The backward error that each stage received last. */
  private final int[] memory = new int[ORDER];

  private final int[] nextMemory = new int[ORDER];
  private final int[] backward = new int[Frame.SAMPLES];
  private final int[] delayed = new int[Frame.SAMPLES];
  private final int[] reflections = new int[Frame.SAMPLES];
  private final int[] seen = new int[Frame.SAMPLES];

  /** Filters a frame into another array. */
  void filter(LogAreaRatios ratios, int[] signal, int[] residual) {
    if (!filterPlainly(ratios, signal, residual)) {
      filterSaturating(ratios, signal, residual);
    }
  }

  void filterSaturating(LogAreaRatios ratios, int[] signal, int[] residual) {
    System.arraycopy(signal, 0, residual, 0, Frame.SAMPLES);
    System.arraycopy(signal, 0, backward, 0, Frame.SAMPLES);
    for (int stage = 0; stage < ORDER; stage++) {
      memory[stage] = enterStage(ratios, stage);
      for (int i = 0; i < Frame.SAMPLES; i++) {
        backward[i] = clip16(delayed[i] + timesRounded(reflections[i], residual[i]));
        residual[i] = clip16(residual[i] + timesRounded(reflections[i], delayed[i]));
      }
    }
  }

  /**
   * Filters without saturation. A sum fits 16 bits exactly if adding 2^15 to it sets no higher bit.
   * Up to the first sum that does not, every value is the exact one, so that sum is noticed; the
   * memory then stays as it was, and the result is false.
   */
  boolean filterPlainly(LogAreaRatios ratios, int[] signal, int[] residual) {
    System.arraycopy(signal, 0, residual, 0, Frame.SAMPLES);
    System.arraycopy(signal, 0, backward, 0, Frame.SAMPLES);
    Arrays.fill(seen, 0);
    for (int stage = 0; stage < ORDER; stage++) {
      nextMemory[stage] = enterStage(ratios, stage);
      runStage(reflections, delayed, residual, backward, seen);
    }
    int all = 0;
    for (int bits : seen) {
      all |= bits;
    }
    if (all >>> 16 != 0) {
      return false;
    }
    System.arraycopy(nextMemory, 0, memory, 0, ORDER);
    return true;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(memory);
  }

  /** Lays out a stage's inputs sample by sample, and returns its memory for the next frame. */
  private int enterStage(LogAreaRatios ratios, int stage) {
    for (int segment = 0; segment < LogAreaRatios.SEGMENTS; segment++) {
      Arrays.fill(
          reflections,
          LogAreaRatios.start(segment),
          LogAreaRatios.start(segment + 1),
          ratios.reflection(segment, stage));
    }
    delayed[0] = memory[stage];
    System.arraycopy(backward, 0, delayed, 1, Frame.SAMPLES - 1);
    return backward[Frame.SAMPLES - 1];
  }

  /** Every array has the same index, so that the compiler makes vector instructions of this. */
  private static void runStage(int[] r, int[] delayed, int[] forward, int[] backward, int[] seen) {
    for (int i = 0; i < Frame.SAMPLES; i++) {
      int ahead = forward[i] + ((r[i] * delayed[i] + 0x4000) >> 15);
      int behind = delayed[i] + ((r[i] * forward[i] + 0x4000) >> 15);
      seen[i] |= (ahead + MIDDLE) | (behind + MIDDLE);
      forward[i] = ahead;
      backward[i] = behind;
    }
  }
}
