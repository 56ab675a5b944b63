package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The filter between the pulses and the code vector (G.722.2 clause 5.8): a tilt that follows the
 * last subframe's voicing, and an echo at the pitch lag.
 */
public final class CodeShaper implements StreamState {
  /** The echo's gain: 0.85 in Q15. */
  private static final int ECHO = 27853;

  private final int[] tilted = Wideband.vector();
  private final int[] scaled = Wideband.vector();

  /** From 0 when unvoiced to 0.5 when voiced, in Q15. */
  private int tilt;

  /** Makes a shaper without tilt. */
  public CodeShaper() {}

  /** Filters a vector where it lies. The lag is in quarters, and too long for a second echo. */
  public void shape(int[] x, int lag) {
    Blocks.addDelayed(x, 1, -tilt, 0, tilted);
    Blocks.addDelayed(tilted, Math.min((lag + 1) >> 2, SUBFRAME), ECHO, 0, x);
  }

  /**
   * Returns a subframe's <em>voicing</em>, and sets the next tilt by it. That is the difference of
   * the pitch and the code contribution's energies over their sum, from -1 to 1 in Q15.
   *
   * @param exponent the power of two by which to scale the pitch vector before it is squared
   * @param pitchGain in Q14
   * @param codeEnergy that of the Q9 code vector
   */
  public int follow(int[] pitch, int exponent, int pitchGain, int codeEnergy, int codeGain) {
    Blocks.scale(pitch, exponent, scaled);
    int pitchEnergy = Blocks.energy(scaled);
    int gainSquared = product(pitchGain, pitchGain);
    int voiced = times(Mantissas.mantissa(pitchEnergy), Mantissas.mantissa(gainSquared));
    // The gain of one is Q14 and the vector of the other Q9: their squares differ by 2^10.
    int voicedExponent =
        Mantissas.exponent(pitchEnergy) - 2 * exponent - headroom32(gainSquared) - 10;
    int gain = codeGain << headroom16(codeGain);
    int unvoiced = times(Mantissas.mantissa(codeEnergy), times(gain, gain));
    int lead = voicedExponent - (Mantissas.exponent(codeEnergy) - 2 * headroom16(codeGain));
    voiced = scale16(voiced, Math.min(lead, 0) - 1);
    unvoiced = scale16(unvoiced, Math.min(-lead, 0) - 1);
    int share = fraction(Math.abs(voiced - unvoiced), voiced + unvoiced + 1);
    int voicing = voiced >= unvoiced ? share : -share;
    tilt = (voicing >> 2) + 8192;
    return voicing;
  }

  /** Forgets the tilt. */
  public void clear() {
    tilt = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    tilt = state.value(tilt);
  }
}
