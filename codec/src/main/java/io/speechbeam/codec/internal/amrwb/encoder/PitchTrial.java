package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;

import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;
import io.speechbeam.codec.internal.amrwb.common.Wideband;

/** One form of the pitch vector, with its best gain and what that leaves of the target (5.7). */
final class PitchTrial {
  /** 1.2 in Q14. */
  private static final int MAX_GAIN = 19661;

  /** 0.95 in Q14. */
  private static final int MAX_GUARDED_GAIN = 15565;

  final int[] vector = Wideband.vector();

  /** The vector through the weighted synthesis filter. */
  final int[] filtered = Wideband.vector();

  /** The target less the filtered vector times the gain. */
  final int[] remainder = Wideband.vector();

  private final Convolver convolver = new Convolver(vector);

  /** The filtered vector's energy. */
  int energy;

  /** Its correlation with the target. */
  int correlation;

  /** The unquantized Q14 gain. */
  int gain;

  /** Fits the vector, which the caller has filled in, to the target. */
  void fit(int[] target, int[] response, long responseSquares, boolean guarded) {
    convolver.apply(START, response, responseSquares, filtered);
    energy = Blocks.energy(filtered);
    correlation = Blocks.dot(target, filtered);
    int ratio =
        fraction(Math.max(Mantissas.mantissa(correlation), 0) >> 1, Mantissas.mantissa(energy));
    gain = scale16(ratio, Mantissas.exponent(correlation) - Mantissas.exponent(energy));
    gain = Math.min(gain, guarded ? MAX_GUARDED_GAIN : MAX_GAIN);
    Blocks.mix(target, 1 << 14, filtered, -gain, 14, remainder);
  }

  /** Returns whether this leaves no more error than another. Only its own sum is limited. */
  boolean isAsGoodAs(PitchTrial other) {
    return clip32(2 * Blocks.squares(remainder)) <= 2 * Blocks.squares(other.remainder);
  }
}
