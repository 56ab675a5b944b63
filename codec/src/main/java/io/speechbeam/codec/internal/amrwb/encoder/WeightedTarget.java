package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.PRE_EMPHASIS;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.WideAllPoleFilter;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import java.util.Arrays;

/**
 * What a subframe's searches aim at (G.722.2 clauses 5.5, 5.6 and 5.10): the weighted error that
 * would remain without any excitation, and the impulse response of the weighted synthesis filter.
 */
final class WeightedTarget implements StreamState {
  private static final int HALF = SUBFRAME / 2;

  /** The target, shifted like the weighted speech. */
  final int[] target = Wideband.vector();

  /** The excitation that would meet the target: exact for half a subframe, then the residual. */
  final int[] ideal = Wideband.vector();

  /** The impulse response in Q15, shifted likewise. */
  final int[] response = Wideband.vector();

  /** The impulse response in Q12, for the pulses. */
  final int[] pulseResponse = Wideband.vector();

  private final InverseLpFilter inverse = new InverseLpFilter();
  private final int[] error = Wideband.vector();
  private final int[] impulse = Wideband.vector();
  private final int[] emphasized = Wideband.vector();
  private final int[] fromRest = Wideband.vector();

  /** The synthesized speech, after the filter's memory. */
  private final int[] synthesized = Wideband.vector();

  private int lastWeightedError;

  /** Follows a rise in the speech's scale. */
  void rescale(int exponent) {
    Blocks.rescale(synthesized, START - ORDER, ORDER, exponent);
    lastWeightedError = Blocks.rescale(lastWeightedError, exponent);
  }

  /**
   * Starts a subframe.
   *
   * @param at where it starts in the frame, and so in the residual
   */
  void prepare(int[] a, int[] weighted, int[] speech, int[] residual, int at, int shift) {
    for (int i = -ORDER; i < 0; i++) {
      error[START + i] = clip16(speech[ScaledSpeech.CURRENT + at + i] - synthesized[START + i]);
    }
    WideAllPoleFilter.apply(a, a[0] >> 1, residual, at, error, START, SUBFRAME);
    inverse.apply(weighted, error, START, target, START, SUBFRAME);
    System.arraycopy(weighted, 0, impulse, START, ORDER + 1);
    WideAllPoleFilter.apply(a, 1 << 14, impulse, START, response, START, SUBFRAME);
    deemphasize(target, START, SUBFRAME, lastWeightedError);
    deemphasize(response, START, SUBFRAME, 0);

    Blocks.addDelayed(target, 1, -PRE_EMPHASIS, 1, emphasized);
    WideAllPoleFilter.apply(weighted, weighted[0] >> 1, emphasized, START, fromRest, START, HALF);
    inverse.apply(a, fromRest, START, ideal, START, HALF);
    System.arraycopy(residual, at + HALF, ideal, START + HALF, HALF);

    Blocks.scale(response, -2, pulseResponse);
    Blocks.rescale(response, START, SUBFRAME, 1 + shift);
    Blocks.rescale(target, START, SUBFRAME, shift);
  }

  /** Halves samples and filters them with 1 / (1 - 0.68/z), where they lie. */
  static void deemphasize(int[] x, int from, int count, int before) {
    int last = before;
    for (int n = from; n < from + count; n++) {
      last = clip16(((x[n] << 14) + 0x4000 + PRE_EMPHASIS * last) >> 15);
      x[n] = last;
    }
  }

  /** Keeps what the chosen contributions leave of the target's last sample. */
  void miss(int[] filteredPitch, int pitchGain, int[] filteredCode, int codeGain, int shift) {
    int last = START + SUBFRAME - 1;
    int rest = difference32(0, scale32(product(codeGain, filteredCode[last]), 5 + shift));
    rest = subtractProduct(addProduct(rest, target[last], 1 << 14), filteredPitch[last], pitchGain);
    lastWeightedError = roundHigh(scale32(rest, 1 - shift));
  }

  /** Runs the chosen excitation through the synthesis filter, for its memory. */
  void synthesize(int[] a, int[] excitation, int from) {
    WideAllPoleFilter.apply(a, a[0] >> 1, excitation, from, synthesized, START, SUBFRAME);
    System.arraycopy(synthesized, START + SUBFRAME - ORDER, synthesized, START - ORDER, ORDER);
  }

  void clear() {
    Arrays.fill(synthesized, 0);
    lastWeightedError = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(synthesized, START - ORDER, ORDER);
    lastWeightedError = state.value(lastWeightedError);
  }
}
