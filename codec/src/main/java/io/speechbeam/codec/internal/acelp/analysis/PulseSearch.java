package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE_ARRAY;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PulseKernels;
import io.speechbeam.codec.internal.kernels.PulseTables;
import io.speechbeam.codec.internal.kernels.SignalKernels;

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
  private final int[] amplitudes = new int[MAX_PULSES];
  private final int[] peaks = new int[8];
  private final int[] guideBySlot;

  // By position: the backward filtered target d before and after scaling, and the diagonal of Φ.
  private final int[] sums = new int[SUBFRAME + 8];
  private final int[] correlation = new int[SUBFRAME];
  private final int[] energies = new int[SUBFRAME];

  private int[] response = sharpened;
  private long responseEnergy;
  private int sharpening;

  /** Makes a search over four or five tracks. */
  public PulseSearch(int tracks) {
    this.tables = new PulseTables(tracks);
    this.guideBySlot = new int[tables.width];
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
    KERNELS.trackPeaks(sums, tables.tracks, Integer.MAX_VALUE, 0, peaks);
    int total = 5;
    for (int track = 0; track < tables.tracks; track++) {
      total = sum32(total, peaks[track] >> 1);
    }
    int headroom = headroom32(total);
    // The tracks' peaks now add up to 2^15 at most, and this leaves room for their rounding.
    tables.sumsFit = pulsesPerTrack == 2 && total << headroom < 0x7FF00000;
    KERNELS.roundSums(sums, headroom - pulsesPerTrack, correlation);
    return correlation;
  }

  private void sharpenResponse(int lag) {
    System.arraycopy(response, RESPONSE, sharpened, RESPONSE, SUBFRAME);
    for (int n = RESPONSE + lag; n < RESPONSE + SUBFRAME; n++) {
      sharpened[n] = clip16(sharpened[n] + ((sharpened[n - lag] * sharpening) >> 15));
    }
    response = sharpened;
    responseEnergy = SIGNALS.energy(sharpened, RESPONSE);
  }

  /** Gives a pulse at each position the sign that {@code guide} has there, and fills the tables. */
  public void fixSigns(int[] guide) {
    SIGNALS.shiftRight(guide, 0, 31, tables.rowSigns, MARGIN);
    tables.toSlots(guide, 0, guideBySlot);
    tables.toSlots(correlation, 0, tables.correlation);
    KERNELS.foldSigns(tables, guideBySlot);
    normalizeResponse();
    fillMatrix();
  }

  private void fillMatrix() {
    int[] reversed = tables.rowResponse;
    long energy = 0x4000;
    for (int n = 0; n < SUBFRAME; n++) {
      long sample = normalized[n];
      energy += sample * sample;
      reversed[MARGIN + SUBFRAME - 1 - n] = (int) sample;
      energies[SUBFRAME - 1 - n] = (int) (energy >> 15);
    }
    // No partial sum of the matrix, with the half that rounds it, exceeds that energy.
    if (energy < 1 << 30) {
      tables.toSlots(reversed, MARGIN, tables.response);
      KERNELS.fillMatrix(tables);
    } else {
      for (int position = 0; position < SUBFRAME; position++) {
        energies[position] = clip16(energies[position]);
      }
      fillMatrixSaturating(tables, normalized);
    }
    tables.toSlots(energies, 0, tables.energy);
    for (int position = 0; position < SUBFRAME; position++) {
      tables.matrix[PulseTables.row(position) + tables.slot(position)] = 2 * energies[position];
    }
  }

  private void normalizeResponse() {
    int energy = clip32(2 * responseEnergy + 2);
    if (energy >> 16 == Short.MAX_VALUE) {
      SIGNALS.shiftRight(response, RESPONSE, 1, normalized, 0);
    } else {
      int gain = times(clip16(AcelpMath.inverseSqrt(energy >> 1) >> 9), RESPONSE_LEVEL);
      SIGNALS.scale(response, RESPONSE, gain, 32, 6, normalized, 0);
    }
  }

  static void fillMatrixSaturating(PulseTables tables, int[] response) {
    for (int distance = 1; distance < SUBFRAME; distance++) {
      int sum = 0;
      for (int n = distance; n < SUBFRAME; n++) {
        int early = SUBFRAME - 1 - n;
        int late = early + distance;
        sum = addProduct(sum, response[n - distance], response[n]);
        boolean equal = tables.rowSigns[MARGIN + early] == tables.rowSigns[MARGIN + late];
        int element = 2 * times(roundHigh(sum), equal ? 32766 : -32767);
        tables.matrix[PulseTables.row(early) + tables.slot(late)] = element;
        tables.matrix[PulseTables.row(late) + tables.slot(early)] = element;
      }
    }
  }

  /** Returns 1 if a pulse at this position is negative, otherwise 0. */
  public int signBit(int position) {
    return -tables.rowSigns[MARGIN + position];
  }

  /** Sets the subframe's code vector and its filtered form. */
  public void place(int[] positions, PulseShape shape, Subframe subframe) {
    int[] code = subframe.code;
    Subframes.clear(code);
    for (int pulse = 0; pulse < positions.length; pulse++) {
      int sign = tables.rowSigns[MARGIN + positions[pulse]];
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
