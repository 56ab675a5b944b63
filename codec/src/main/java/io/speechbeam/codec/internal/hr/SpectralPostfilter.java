package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The adaptive spectral postfilter and its gain control (TS 46.020 clause 4.2.4). */
final class SpectralPostfilter implements StreamState {
  /** The powers of 0.75, Q15. */
  private static final int[] WIDENING = {
    24576, 18432, 13824, 10368, 7776, 5832, 4374, 3280, 2460, 1845
  };

  /** The lag window that smooths the denominator's spectrum into the numerator's, Q15. */
  private static final int[] SMOOTHING = {
    32604, 32118, 31323, 30242, 28908, 27357, 25631, 23773, 21830, 19846
  };

  /** 0.2 in Q15. */
  private static final int BRIGHTNESS = 6554;

  /** How fast the gain follows its goal: 0.0125 in Q16. */
  private static final int GAIN_STEP = 820;

  /** The denominator's output, after its memory. */
  private final int[] shaped = new int[ORDER + FRAME];

  /** Q14. */
  private int gain;

  private final LpcConverter converter = new LpcConverter();
  private final AutocorrelationLattice lattice = new AutocorrelationLattice();
  private final int[] reflection = new int[ORDER];
  private final int[] autocorrelation = new int[ORDER + 1];
  private final int[] work = new int[SUBFRAME];

  /** Derives a frame's postfilter from its A(z). */
  void design(int[] a, int[] numerator, int[] denominator) {
    for (int i = 0; i < ORDER; i++) {
      denominator[i] = timesRounded(a[i], WIDENING[i]);
    }
    converter.toReflection(denominator, reflection);
    converter.toAutocorrelation(reflection, autocorrelation);
    for (int lag = 1; lag <= ORDER; lag++) {
      autocorrelation[lag] = HrMath.weigh(autocorrelation[lag], SMOOTHING[lag - 1]);
    }
    lattice.solve(autocorrelation, reflection);
    converter.toDirect(reflection, numerator);
  }

  /**
   * Filters one subframe of {@code speech}, whose frame follows ten earlier samples, into its place
   * in {@code pcm}.
   *
   * @return the energy of the output as 13-bit samples
   */
  int filter(
      int subframe, int[] speech, int[] numerator, int[] denominator, int guardBits, short[] pcm) {
    int at = ORDER + subframe * SUBFRAME;
    Filters.analyze(numerator, speech, at, work, 0);
    Filters.synthesize(denominator, work, 0, shaped, at);
    Filters.brighten(shaped, at, BRIGHTNESS, work);
    int before = Energies.scaled(speech, at, guardBits);
    int after = Energies.scaled(work, 0, guardBits);
    return amplify(Energies.matchingGain(before, after), pcm, subframe * SUBFRAME);
  }

  /** The gain stays between its start and its goal, and 40 squares of 13 bits stay below 2^30. */
  private int amplify(int goal, short[] pcm, int at) {
    int fine = gain << 16;
    int energy = 0;
    for (int n = 0; n < SUBFRAME; n++) {
      fine = fine + GAIN_STEP * goal - GAIN_STEP * (fine >> 16);
      int sample = clip16(((fine >> 16) * work[n]) >> 13) >> 3;
      pcm[at + n] = (short) (sample << 3);
      energy += sample * sample;
    }
    gain = fine >> 16;
    return 2 * energy;
  }

  void endFrame() {
    System.arraycopy(shaped, FRAME, shaped, 0, ORDER);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(shaped, 0, ORDER);
    gain = state.value(gain);
  }
}
