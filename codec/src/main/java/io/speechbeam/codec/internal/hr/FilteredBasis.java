package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_START;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LANES;

import java.util.Arrays;

/**
 * A codebook's basis vectors through the weighting filters (TS 46.020 clause 4.1.10), in banks of
 * eight with one vector in each lane.
 */
final class FilteredBasis {
  /** The energy of 40 samples up to this is below 2^31. */
  private static final int SAFE_PEAK = 5181;

  private final int bits;
  private final int[][] basis;
  private final int[][] banks;
  private final int[] peaks;
  private final int[] sums = new int[LANES];
  private final int[] gains = new int[LANES];
  private final int[] scales = new int[LANES];

  FilteredBasis(VselpCodebook codebook) {
    bits = codebook.bits();
    basis = new int[(bits + LANES - 1) / LANES][BANK];
    banks = new int[basis.length][BANK];
    peaks = new int[basis.length];
    for (int bit = 0; bit < bits; bit++) {
      for (int n = 0; n < SUBFRAME; n++) {
        basis[bit / LANES][BANK_START + n * LANES + bit % LANES] = codebook.basis(bit, n);
      }
    }
  }

  int bits() {
    return bits;
  }

  private int lanes(int bank) {
    return Math.min(LANES, bits - bank * LANES);
  }

  /** Starts from the basis, through the weighted synthesis filter at rest. */
  void synthesize(int[] filter) {
    for (int bank = 0; bank < banks.length; bank++) {
      peaks[bank] = Filters.synthesizeBank(filter, basis[bank], lanes(bank), banks[bank]);
    }
  }

  void weigh(HarmonicWeighting weighting) {
    for (int bank = 0; bank < banks.length; bank++) {
      weighting.filterFromRest(banks[bank], BANK_START, LANES);
      peaks[bank] = KERNELS.peak(banks[bank], BANK_START, SUBFRAME * LANES);
    }
  }

  /** Takes from each vector what it shares with the given one (clause 4.1.10.1). */
  void decorrelate(int[] vector, int energy) {
    for (int bank = 0; bank < banks.length && energy != 0; bank++) {
      correlateBank(vector, START, 1, energy < Integer.MAX_VALUE, bank, sums, 0);
      for (int lane = 0; lane < lanes(bank); lane++) {
        project(lane, energy);
      }
      Arrays.fill(gains, lanes(bank), LANES, 0);
      peaks[bank] = KERNELS.addToBank(vector, START, gains, scales, banks[bank], lanes(bank));
    }
  }

  /** Finds a lane's -correlation/energy, as a Q15 gain and a power of two. */
  private void project(int lane, int energy) {
    int correlation = sums[lane];
    int correlationShift = headroom32(correlation);
    int energyShift = headroom32(energy);
    int numerator = roundHigh(magnitude32(correlation << correlationShift) >> 1);
    int quotient = HrMath.divide(numerator, energy << energyShift >> 16);
    int signed = correlation > 0 ? -quotient : quotient;
    int gain = signed << headroom16(signed);
    int shift = correlationShift - 1 - energyShift + headroom16(signed);
    gains[lane] = shift > 0 ? HrMath.shiftRounded(gain, shift) : gain;
    scales[lane] = 1 << Math.min(Math.max(-shift, 0), 15);
  }

  /** Finds the Q31 correlation of a vector with each of the basis. */
  void correlate(int[] vector, int energy, int[] correlations) {
    for (int bank = 0; bank < banks.length; bank++) {
      correlateBank(vector, START, 1, energy < Integer.MAX_VALUE, bank, correlations, bank * LANES);
    }
  }

  /** Finds the Q31 correlation of one basis vector with itself and at least all before it. */
  void correlate(int bit, int[] correlations) {
    int own = bit / LANES;
    boolean safe = peaks[own] <= SAFE_PEAK;
    for (int bank = 0; bank <= own; bank++) {
      int at = BANK_START + bit % LANES;
      correlateBank(banks[own], at, LANES, safe, bank, correlations, bank * LANES);
    }
  }

  /** While the energies of both sides fit, no partial sum saturates (Cauchy-Schwarz). */
  private void correlateBank(
      int[] vector, int at, int step, boolean energyFits, int bank, int[] out, int outAt) {
    if (energyFits && peaks[bank] <= SAFE_PEAK) {
      KERNELS.correlateBank(vector, at, step, banks[bank], lanes(bank), out, outAt);
      return;
    }
    for (int lane = 0; lane < lanes(bank); lane++) {
      out[outAt + lane] =
          Energies.saturatingCorrelation(vector, at, step, banks[bank], BANK_START + lane, LANES);
    }
  }

  /** Builds a codeword of an unvoiced codebook. The partial sums are limited to 17 bits. */
  void combine(int code, int[] vector) {
    int[] bank = banks[0];
    boolean safe = peaks[0] * bits <= Short.MAX_VALUE;
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int bit = 0; bit < bits; bit++) {
        sum += (2 * (code >> bit & 1) - 1) * bank[BANK_START + n * LANES + bit];
        sum = safe ? sum : Math.max(-0x10000, Math.min(sum, 0xFFFF));
      }
      vector[START + n] = clip16(sum);
    }
  }
}
