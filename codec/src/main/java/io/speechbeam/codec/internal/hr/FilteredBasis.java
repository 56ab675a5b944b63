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
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_LANES;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_START;

/**
 * A codebook's basis vectors through the weighting filters (TS 46.020 clause 4.1.10), in a bank
 * with one vector in each lane.
 */
final class FilteredBasis {
  /** The energy of 40 samples up to this is below 2^31. */
  private static final int SAFE_PEAK = 5181;

  private final int bits;
  private final int[] basis = new int[BANK];
  private final int[] bank = new int[BANK];
  private final int[] sums = new int[BANK_LANES];
  private final int[] gains = new int[BANK_LANES];
  private final int[] scales = new int[BANK_LANES];

  /** No magnitude in the bank is greater. */
  private int peak;

  FilteredBasis(VselpCodebook codebook) {
    bits = codebook.bits();
    for (int bit = 0; bit < bits; bit++) {
      for (int n = 0; n < SUBFRAME; n++) {
        basis[BANK_START + n * BANK_LANES + bit] = codebook.basis(bit, n);
      }
    }
  }

  int bits() {
    return bits;
  }

  /** Starts from the basis, through the weighted synthesis filter at rest. */
  void synthesize(int[] filter) {
    peak = Filters.synthesizeBank(filter, basis, bits, bank);
  }

  void weigh(HarmonicWeighting weighting) {
    if (weighting.reachesIntoSubframe()) {
      weighting.filterFromRest(bank, BANK_START, BANK_LANES);
      peak = KERNELS.peak(bank, BANK_START, SUBFRAME * BANK_LANES);
    }
  }

  /** Takes from each vector what it shares with the given one (clause 4.1.10.1). */
  void decorrelate(int[] vector, int energy) {
    if (energy != 0) {
      correlate(vector, energy, sums);
      for (int lane = 0; lane < bits; lane++) {
        project(lane, energy);
      }
      peak = KERNELS.addToBank(vector, START, gains, scales, bank, bits);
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
    correlateLanes(vector, START, 1, energy < Integer.MAX_VALUE, bits, correlations);
  }

  /** Finds the Q31 correlation of one basis vector with itself and at least all before it. */
  void correlate(int bit, int[] correlations) {
    correlateLanes(bank, BANK_START + bit, BANK_LANES, peak <= SAFE_PEAK, bit + 1, correlations);
  }

  /** While the energies of both sides fit, no partial sum saturates (Cauchy-Schwarz). */
  private void correlateLanes(
      int[] vector, int at, int step, boolean energyFits, int lanes, int[] out) {
    if (energyFits && peak <= SAFE_PEAK) {
      KERNELS.correlateBank(vector, at, step, bank, lanes, out);
      return;
    }
    for (int lane = 0; lane < lanes; lane++) {
      out[lane] =
          Energies.saturatingCorrelation(vector, at, step, bank, BANK_START + lane, BANK_LANES);
    }
  }

  /** Builds a codeword of an unvoiced codebook. The partial sums are limited to 17 bits. */
  void combine(int code, int[] vector) {
    boolean safe = peak * bits <= Short.MAX_VALUE;
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int bit = 0; bit < bits; bit++) {
        sum += (2 * (code >> bit & 1) - 1) * bank[BANK_START + n * BANK_LANES + bit];
        sum = safe ? sum : Math.max(-0x10000, Math.min(sum, 0xFFFF));
      }
      vector[START + n] = clip16(sum);
    }
  }
}
