package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;

import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;
import io.speechbeam.codec.internal.amrwb.common.Wideband;

/**
 * At the two lowest rates, adds more of the pitch vector to a voiced excitation and keeps its
 * energy (G.722.2 clause 6.1). It holds scratch space only.
 */
final class PitchEmphasis {
  /** 0.5 in Q14. */
  private static final int VOICED = 8192;

  private final int[] emphasized = Wideband.vector();
  private final int[] quartered = Wideband.vector();

  void apply(int[] pitch, int pitchGain, int[] excitation) {
    if (pitchGain <= VOICED) {
      return;
    }
    Blocks.scale(pitch, -3, emphasized);
    Blocks.multiply(emphasized, clip16(2 * pitchGain), 15, emphasized);
    Blocks.mixRounded(emphasized, pitchGain, emphasized, 0, 16, emphasized, START);
    Blocks.mix(emphasized, 1, excitation, 1, 0, emphasized);
    int energy = energy(emphasized);
    int gain = energy == 0 ? 1 << 13 : gain(energy, energy(excitation));
    Blocks.multiply(emphasized, gain, 13, excitation);
  }

  private int energy(int[] x) {
    Blocks.multiply(x, 1, 2, quartered);
    return clip32(2 * Blocks.squares(quartered));
  }

  /** Returns the root of the wanted energy over the present one, in Q13. */
  private static int gain(int energy, int wanted) {
    if (wanted == 0) {
      return 0;
    }
    int shift = headroom32(energy) - 1;
    int quotient =
        fraction(roundHigh(scale32(energy, shift)), roundHigh(wanted << headroom32(wanted)));
    int ratio = scale32(quotient << 7, headroom32(wanted) - shift);
    if (ratio == 0) {
      return Short.MAX_VALUE;
    }
    int root = Mantissas.scaledInverseRoot(ratio, Mantissas.exponent(ratio) + 1, 0);
    return roundHigh(scale32(root, 9));
  }
}
