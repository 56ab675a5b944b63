package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;
import java.util.Arrays;

/** Spreads the few pulses of the low rates in unvoiced speech (TS 26.090 clause 6.1). */
final class AntiSparseness implements StreamState {
  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  private static final int STRONG = 0;
  private static final int MEDIUM = 1;
  private static final int NONE = 2;

  // Adaptive codebook gains in Q14: 0.6 and 0.9.
  private static final int UNVOICED = 9830;
  private static final int VOICED = 14746;

  private static final int[][] RESPONSES = {twice("strong"), twice("medium")};
  private static final int[][] RESPONSES_795 = {twice("strong-7k95"), twice("medium-7k95")};

  private final int[] spread = new int[SUBFRAME];

  /** One bit for each of the last five subframes. */
  private int unvoiced = 0b11111;

  private int degree = STRONG;
  private int previousCodeGain;
  private int onset;

  /** Chooses the degree for a subframe. This goes on in all modes. */
  void adapt(int pitchGain, int codeGain, boolean forceStrong) {
    unvoiced = ((unvoiced << 1) | (pitchGain < UNVOICED ? 1 : 0)) & 0b11111;
    onset = codeGain > 2 * previousCodeGain ? 2 : Math.max(onset - 1, 0);
    previousCodeGain = codeGain;
    int wanted = (pitchGain > UNVOICED ? 1 : 0) + (pitchGain >= VOICED ? 1 : 0);
    if (forceStrong) {
      degree = STRONG;
    } else if (codeGain < 10) {
      degree = NONE;
    } else if (onset > 0) {
      degree = Math.min(wanted + 1, NONE);
    } else if (Integer.bitCount(unvoiced) > 2) {
      degree = STRONG;
    } else {
      degree = Math.min(wanted, degree == STRONG ? MEDIUM : NONE);
    }
  }

  /** Returns whether this subframe's code vector is to be spread. */
  boolean applies(AmrMode mode) {
    return (mode.index() <= AmrMode.MR67.index() || mode == AmrMode.MR795) && degree != NONE;
  }

  /** Returns the circular convolution with the chosen response, valid until the next call. */
  int[] spread(AmrMode mode, int[] code) {
    int[] response = (mode == AmrMode.MR795 ? RESPONSES_795 : RESPONSES)[degree];
    Subframes.clear(spread);
    for (int at = 0; at < SUBFRAME; at++) {
      if (code[at] != 0) {
        KERNELS.addScaled(response, SUBFRAME - at, code[at], spread);
      }
    }
    return spread;
  }

  @Override
  public void exchange(StateExchange state) {
    unvoiced = state.value(unvoiced);
    degree = state.value(degree);
    previousCodeGain = state.value(previousCodeGain);
    onset = state.value(onset);
  }

  /** Loads a response twice in a row, so that every rotation of it is a slice. */
  private static int[] twice(String name) {
    int[] response = Arrays.copyOf(Tables.ints("amr/anti-sparseness-".concat(name)), 2 * SUBFRAME);
    System.arraycopy(response, 0, response, SUBFRAME, SUBFRAME);
    return response;
  }
}
