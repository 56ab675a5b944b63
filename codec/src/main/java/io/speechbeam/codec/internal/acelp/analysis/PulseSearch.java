package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE_ARRAY;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PulseKernels;
import io.speechbeam.codec.internal.kernels.PulseTables;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import java.util.Arrays;

/**
 * The steps before and after the search of any algebraic codebook (clause 5.7.2): it turns a
 * subframe into {@link PulseTables}, and pulses into a code vector. It holds scratch space only.
 */
public final class PulseSearch {
  private static final PulseKernels KERNELS = Kernels.active().analysis().pulses();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();
  private static final int MAX_PULSES = 10;

  /** The normalized response has 0.99² of the greatest energy. In Q15. */
  private static final int RESPONSE_LEVEL = 32440;

  private final PulseTables tables;
  private final int[] sharpened = new int[RESPONSE_ARRAY];
  private final int[] normalized = new int[SUBFRAME];
  private final int[] sums = new int[SUBFRAME];
  private final int[] amplitudes = new int[MAX_PULSES];

  /** The backward filtered target d, by position. */
  private final int[] correlation = new int[SUBFRAME];

  /** By position: 0 for a positive pulse, -1 for a negative one. */
  private final int[] signs = new int[SUBFRAME];

  private int[] response = sharpened;
  private long responseEnergy;
  private int sharpening;

  /** Makes a search over four or five tracks. */
  public PulseSearch(int tracks) {
    this.tables = new PulseTables(tracks);
  }

  /** Returns the tables, which are complete after {@link #fixSigns}. */
  public PulseTables tables() {
    return tables;
  }

  /**
   * Returns the backward filtered target by position, scaled so that one or two pulses on each
   * track add up to 16 bits.
   */
  public int[] correlate(Subframe subframe, int sharpening, int pulsesPerTrack) {
    this.sharpening = sharpening;
    response = subframe.response;
    responseEnergy = subframe.responseEnergy;
    if (subframe.lag < SUBFRAME) {
      sharpenResponse(subframe.lag);
    }
    Sums.filterBackward(subframe.codeTarget, response, responseEnergy, sums);
    int total = 5;
    for (int track = 0; track < tables.tracks; track++) {
      int highest = 0;
      int lowest = 0;
      for (int position = track; position < SUBFRAME; position += tables.tracks) {
        highest = Math.max(highest, sums[position]);
        lowest = Math.min(lowest, sums[position]);
      }
      total = sum32(total, Math.max(highest, magnitude32(lowest)) >> 1);
    }
    int headroom = headroom32(total);
    // The tracks' peaks now add up to 2^15 at most, and this leaves room for their rounding.
    tables.sumsFit = total << headroom < 0x7FF00000;
    // The first shift drops only bits that the rounding ignores, and makes room for it.
    int shift = 15 - headroom + pulsesPerTrack;
    int factor = 1 << Math.max(-shift, 0);
    for (int position = 0; position < SUBFRAME; position++) {
      int scaled = shift >= 0 ? sums[position] >> shift : sums[position] * factor;
      correlation[position] = Math.min((scaled + 1) >> 1, Short.MAX_VALUE);
    }
    return correlation;
  }

  private void sharpenResponse(int lag) {
    System.arraycopy(response, RESPONSE, sharpened, RESPONSE, SUBFRAME);
    for (int n = RESPONSE + lag; n < RESPONSE + SUBFRAME; n++) {
      sharpened[n] = clip16(sharpened[n] + ((sharpened[n - lag] * sharpening) >> 15));
    }
    response = sharpened;
    responseEnergy = SIGNALS.energy(sharpened, RESPONSE, SUBFRAME);
  }

  /** Gives a pulse at each position the sign that {@code guide} has there, and fills the tables. */
  public void fixSigns(int[] guide) {
    for (int position = 0; position < SUBFRAME; position++) {
      int sign = guide[position] >> 31;
      signs[position] = sign;
      tables.correlation[tables.slot(position)] =
          Math.min((correlation[position] ^ sign) - sign, Short.MAX_VALUE);
    }
    normalizeResponse();
    // No partial sum of the matrix exceeds the response's energy, and rounding adds 2^14.
    if (SIGNALS.energy(normalized, 0, SUBFRAME) < (1 << 30) - (1 << 14)) {
      tables.setResponse(normalized, signs);
      KERNELS.fillMatrix(tables);
    } else {
      fillMatrixSaturating(tables, normalized, signs);
    }
    long energy = 0x4000;
    for (int position = SUBFRAME - 1; position >= 0; position--) {
      long sample = normalized[SUBFRAME - 1 - position];
      energy += sample * sample;
      int rounded = Math.min((int) (energy >> 15), Short.MAX_VALUE);
      int slot = tables.slot(position);
      tables.energy[slot] = rounded;
      tables.matrix[tables.row(position) + slot] = 2 * rounded;
    }
  }

  private void normalizeResponse() {
    int energy = clip32(2 * responseEnergy + 2);
    if (energy >> 16 == Short.MAX_VALUE) {
      SIGNALS.scale(response, RESPONSE, SUBFRAME, 1, 0, 1, normalized);
    } else {
      int gain = times(clip16(AcelpMath.inverseSqrt(energy >> 1) >> 9), RESPONSE_LEVEL);
      SIGNALS.scale(response, RESPONSE, SUBFRAME, gain, 32, 6, normalized);
    }
  }

  static void fillMatrixSaturating(PulseTables tables, int[] response, int[] signs) {
    for (int distance = 1; distance < SUBFRAME; distance++) {
      int sum = 0;
      for (int n = distance; n < SUBFRAME; n++) {
        int early = SUBFRAME - 1 - n;
        int late = early + distance;
        sum = addProduct(sum, response[n - distance], response[n]);
        int element = 2 * times(roundHigh(sum), signs[early] == signs[late] ? 32766 : -32767);
        tables.matrix[tables.row(early) + tables.slot(late)] = element;
        tables.matrix[tables.row(late) + tables.slot(early)] = element;
      }
    }
  }

  /** Returns 1 if a pulse at this position is negative, otherwise 0. */
  public int signBit(int position) {
    return -signs[position];
  }

  /** Sets the subframe's code vector and its filtered form. */
  public void place(int[] positions, PulseShape shape, Subframe subframe) {
    int[] code = subframe.code;
    Arrays.fill(code, 0);
    for (int pulse = 0; pulse < positions.length; pulse++) {
      int sign = signs[positions[pulse]];
      code[positions[pulse]] = shape.add(code[positions[pulse]], sign);
      amplitudes[pulse] = shape.responseGain(sign);
    }
    Subframes.sharpen(code, subframe.lag, sharpening);
    if (!KERNELS.filterPulses(
        response, positions, amplitudes, positions.length, subframe.filteredCode)) {
      filterPulsesSaturating(response, positions, amplitudes, subframe.filteredCode);
    }
    subframe.highRate = shape.equals(PulseShape.HIGH_RATE);
  }

  static void filterPulsesSaturating(
      int[] response, int[] positions, int[] amplitudes, int[] output) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int pulse = 0; pulse < positions.length; pulse++) {
        sum = addProduct(sum, response[RESPONSE + n - positions[pulse]], amplitudes[pulse]);
      }
      output[n] = roundHigh(sum);
    }
  }
}
