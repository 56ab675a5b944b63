package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_LANES;

/**
 * Finds the codeword with the greatest C²/G, where C is its correlation with the target and G its
 * energy (TS 46.020 clause 4.1.10.2). Both follow from the correlations R of the basis with the
 * target and D within the basis. A codeword and its complement score alike, so the last bit stays
 * zero until the sign of C decides.
 */
final class CodeSearch {
  private static final int MAX_BITS = 9;

  // The standard visits the codewords in the order of a Gray code.
  private static final int[] VOICED_ORDER = grayCode(VselpCodebook.VOICED);
  private static final int[] UNVOICED_ORDER = grayCode(VselpCodebook.FIRST_UNVOICED);

  private final int[] r = new int[BANK_LANES];
  private final int[][] d = new int[MAX_BITS][BANK_LANES];

  /** For each codeword, G in the upper 16 bits plus C. */
  private final int[] table = new int[1 << (MAX_BITS - 1)];

  private final int[] changes = new int[table.length / 2];
  private int bits;
  private boolean limited;

  int search(FilteredBasis basis, int[] target, int targetEnergy) {
    bits = basis.bits();
    limited = false;
    basis.correlate(target, targetEnergy, r);
    for (int bit = 0; bit < bits; bit++) {
      basis.correlate(bit, d[bit]);
    }
    int correlation = scaleR();
    int energy = scaleD();
    if (limited) {
      walk(correlation, energy);
    } else {
      tabulate(correlation, energy);
    }
    return withSign(KERNELS.bestEntry(table, bits == MAX_BITS ? VOICED_ORDER : UNVOICED_ORDER));
  }

  private static int[] grayCode(VselpCodebook codebook) {
    int[] order = new int[1 << (codebook.bits() - 1)];
    for (int i = 0; i < order.length; i++) {
      order[i] = i ^ i >> 1;
    }
    return order;
  }

  /** Makes R what setting each bit adds to C, and returns C of codeword zero. */
  private int scaleR() {
    int largest = 0;
    for (int bit = 0; bit < bits; bit++) {
      largest = sum32(largest, magnitude32(r[bit]));
    }
    limited |= largest == Integer.MAX_VALUE;
    int shift = headroom32(largest) - 1;
    int correlation = 0;
    for (int bit = 0; bit < bits; bit++) {
      int scaled = scale32(r[bit], shift);
      correlation = difference32(correlation, scaled);
      r[bit] = scaled << 1;
    }
    return correlation >> 16;
  }

  /**
   * Makes D symmetric, in 16 bits and four times its share of G, and returns G of codeword zero.
   */
  private int scaleD() {
    int trace = 0;
    for (int bit = 0; bit < bits; bit++) {
      trace = sum32(trace, d[bit][bit]);
      d[bit][bit] = 0;
    }
    limited |= trace == Integer.MAX_VALUE;
    int shift = headroom32(trace) - 4;
    int energy = scale32(trace, shift);
    // No correlation exceeds the trace, so the scaled ones stay within 2^27.
    int up = Math.max(shift, 0);
    int down = Math.max(-shift, 0);
    for (int i = 0; i < bits; i++) {
      for (int j = i + 1; j < bits; j++) {
        int scaled = d[j][i] << up >> down;
        energy = sum32(energy, 2 * scaled);
        d[i][j] = (4 * scaled + 0x8000) >> 16;
        d[j][i] = d[i][j];
      }
    }
    return energy >> 16;
  }

  /**
   * Doubles the table with each bit. Unless a sum was limited, C stays near 2^14 at most and G
   * below nine times 2^11, so that the order of the additions does not matter.
   */
  private void tabulate(int correlation, int energy) {
    table[0] = (energy << 16) + correlation;
    for (int bit = 0; bit < bits - 1; bit++) {
      int[] row = d[bit];
      changes[0] = roundHigh(r[bit]);
      for (int other = 0; other < bits; other++) {
        changes[0] -= row[other] << 16;
      }
      KERNELS.extendCodewords(table, bit, row, changes);
    }
  }

  /** Visits the codewords in the standard's Gray code order, and limits every step. */
  private void walk(int correlation, int energy) {
    int c = correlation << 16;
    int g = energy;
    table[0] = (energy << 16) + correlation;
    for (int i = 1; i < 1 << (bits - 1); i++) {
      int code = i ^ i >> 1;
      int bit = Integer.numberOfTrailingZeros(i);
      int sign = 2 * (code >> bit & 1) - 1;
      c = subtractProduct(c, clip16(sign * roundHigh(r[bit])), Short.MIN_VALUE);
      for (int step = 1; step < bits; step++) {
        int other = step == bits - 1 ? step : (bit + step) % (bits - 1);
        g = clip16(g + sign * (2 * (code >> other & 1) - 1) * d[bit][other]);
      }
      table[code] = (g << 16) + (c >> 16);
    }
  }

  private int withSign(int code) {
    int correlation = 0;
    for (int bit = 0; bit < bits; bit++) {
      int sign = 2 * (code >> bit & 1) - 1;
      // GSM 06.06 does not limit a subtraction from zero.
      correlation = correlation == 0 ? sign * r[bit] : clip32(correlation + (long) sign * r[bit]);
    }
    return correlation < 0 ? code ^ ((1 << bits) - 1) : code;
  }
}
