package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.CombinedExcitation.HISTORY;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Strengthens the excitation's periodicity at the same energy (TS 46.020 clause 4.2.2). */
final class PitchPrefilter implements StreamState {
  /** 0.3 in Q15. */
  private static final int STRENGTH = 0x2666;

  /** The filter's output before its scaling, laid out as the {@link CombinedExcitation} is. */
  private final int[] samples = new int[HISTORY + FRAME];

  private final int[] taps = new int[2 * CombinedExcitation.REACH];

  int[] samples() {
    return samples;
  }

  /** Passes an unvoiced subframe, which begins at {@code at}, to the start of {@code out}. */
  void pass(int[] excitation, int at, int[] out) {
    System.arraycopy(excitation, at, samples, at, SUBFRAME);
    System.arraycopy(excitation, at, out, 0, SUBFRAME);
  }

  /** Filters a voiced subframe with a lag in sixths and a Q15 measure of its voicing. */
  void filter(int[] excitation, int at, int lag, int voicing, int guardBits, int[] out) {
    int gain = (STRENGTH * voicing + 0x4000) >> 15;
    int[] interpolator = Lags.excitationTaps(lag % Lags.PHASES);
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (interpolator[i] * gain + 0x4000) >> 15;
    }
    Filters.addEcho(
        taps, excitation, at, samples, at - lag / Lags.PHASES - CombinedExcitation.REACH, at);
    int before = Energies.scaled(excitation, at, guardBits);
    int after = Energies.scaled(samples, at, guardBits);
    Filters.amplify(samples, at, Energies.matchingGain(before, after), out);
  }

  void endFrame() {
    System.arraycopy(samples, FRAME, samples, 0, HISTORY);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(samples, 0, HISTORY);
  }
}
