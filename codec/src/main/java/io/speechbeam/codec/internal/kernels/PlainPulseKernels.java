package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

/** The inner loops of the algebraic codebook searches in plain Java. */
final class PlainPulseKernels implements PulseKernels {
  @Override
  public void fillMatrix(PulseTables tables) {
    int[] matrix = tables.matrix;
    for (int distance = 1; distance < SUBFRAME; distance++) {
      int sum = 0x4000;
      for (int late = SUBFRAME - 1; late >= distance; late--) {
        int early = late - distance;
        int slot = tables.slot(early);
        sum += tables.rowResponse[MARGIN + late] * tables.rowResponse[MARGIN + early];
        int sign = tables.signProducts[tables.rowSigns[MARGIN + late] + slot];
        int element = ((sum >> 15) * sign) >> 15 << 1;
        matrix[tables.row(late) + slot] = element;
        matrix[tables.row(early) + tables.slot(late)] = element;
      }
    }
  }

  @Override
  public void addRows(PulseTables tables, int[] energies, int first, int second, int[] output) {
    int firstRow = tables.row(first);
    int secondRow = tables.row(second);
    for (int slot = 0; slot < tables.width; slot++) {
      output[slot] =
          energies[slot] + tables.matrix[firstRow + slot] + tables.matrix[secondRow + slot];
    }
  }

  @Override
  public int bestPulse(
      PulseTables tables,
      int track,
      int correlation,
      int energy,
      int shift,
      int first,
      int second,
      int third) {
    int[] matrix = tables.matrix;
    int best = NONE;
    int bestSquare = -1;
    int bestEnergy = 1;
    for (int place = 0; place < tables.places; place++) {
      int slot = track * tables.stride + place;
      int sum = clip16(correlation + tables.correlation[slot]);
      int square = times(sum, sum);
      // The weights of the terms add up to 1 at most, so this stays within 16 bits.
      int cross =
          matrix[tables.row(first) + slot]
              + matrix[tables.row(second) + slot]
              + matrix[tables.row(third) + slot];
      int total = (energy + tables.energy[slot] + cross + (1 << shift >> 1)) >> shift;
      if (square * bestEnergy > bestSquare * total) {
        best = place;
        bestSquare = square;
        bestEnergy = total;
      }
    }
    return best;
  }

  @Override
  public int bestPair(
      PulseTables tables,
      int[] added,
      int firstTrack,
      int secondTrack,
      int correlation,
      int energy,
      int shift) {
    int best = NONE;
    int bestSquare = -1;
    int bestEnergy = 1;
    int firstSlots = firstTrack * tables.stride;
    int secondSlots = secondTrack * tables.stride;
    for (int first = 0; first < tables.places; first++) {
      int firstSum = clip16(correlation + tables.correlation[firstSlots + first]);
      int firstEnergy = energy + added[firstSlots + first];
      int row = tables.row(first * tables.tracks + firstTrack);
      for (int second = 0; second < tables.places; second++) {
        int slot = secondSlots + second;
        int sum = clip16(firstSum + tables.correlation[slot]);
        int square = times(sum, sum);
        int total =
            PulseKernels.pairEnergy(firstEnergy, added[slot], tables.matrix[row + slot], shift);
        if (square * bestEnergy > bestSquare * total) {
          best = 16 * first + second;
          bestSquare = square;
          bestEnergy = total;
        }
      }
    }
    return best;
  }

  @Override
  public boolean filterPulses(
      int[] response, int[] positions, int[] amplitudes, int count, int[] output) {
    int range = 0;
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int pulse = 0; pulse < count; pulse++) {
        sum += response[RESPONSE + n - positions[pulse]] * amplitudes[pulse];
        range |= sum + (1 << 30);
      }
      output[n] = Math.min((sum + 0x4000) >> 15, Short.MAX_VALUE);
    }
    return range >= 0;
  }
}
