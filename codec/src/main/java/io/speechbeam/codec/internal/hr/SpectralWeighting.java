package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

import io.speechbeam.codec.internal.Tables;

/**
 * Designs the weighted synthesis filter (TS 46.020 clause 4.1.7): the all-pole filter that is
 * closest to A(z/0.93) / (A(z) A(z/0.7)).
 */
final class SpectralWeighting {
  private static final int[] POWERS = Tables.ints("hr/noise-weighting");

  private final LpcConverter converter = new LpcConverter();
  private final AutocorrelationLattice lattice = new AutocorrelationLattice();
  private final int[] numerator = new int[ORDER];
  private final int[] denominator = new int[ORDER];
  private final int[] impulse = new int[SUBFRAME];
  private final int[] partial = new int[SUBFRAME];

  /** With zeros after it too, for the correlations. */
  private final int[] response = new int[START + SUBFRAME + ORDER];

  private final int[] autocorrelation = new int[ORDER + 1];
  private final int[] reflection = new int[ORDER];

  SpectralWeighting() {
    impulse[0] = 0x400;
  }

  void design(int[] a, int[] weighted) {
    for (int i = 0; i < ORDER; i++) {
      numerator[i] = timesRounded(POWERS[i], a[i]);
      denominator[i] = -timesRounded(-POWERS[ORDER + i], a[i]);
    }
    Filters.synthesize(a, impulse, 0, response, START);
    Filters.analyze(numerator, response, START, partial, 0);
    Filters.synthesize(denominator, partial, 0, response, START);
    int energy = Energies.of(response, START);
    for (int lag = 0; lag <= ORDER; lag++) {
      int correlation = Energies.correlation(response, START, response, START + lag, energy);
      autocorrelation[lag] = scale32(correlation, headroom32(energy));
    }
    lattice.solve(autocorrelation, reflection);
    converter.toDirect(reflection, weighted);
  }
}
