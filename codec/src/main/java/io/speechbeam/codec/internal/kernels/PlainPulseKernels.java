package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.PulseTables.NO_PULSE;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

/** The inner loops of the algebraic codebook searches in plain Java. */
final class PlainPulseKernels implements PulseKernels {
  @Override
  public void trackPeaks(int[] values, int tracks, int limit, int bits, int[] peaks) {
    for (int track = 0; track < tracks; track++) {
      int peak = 0;
      for (int position = track; position < SUBFRAME; position += tracks) {
        int magnitude = Math.abs(Math.max(values[position], -limit));
        peak = Math.max(peak, magnitude << bits | (~position & ((1 << bits) - 1)));
      }
      peaks[track] = peak;
    }
  }

  @Override
  public void roundSums(int[] sums, int exponent, int[] output) {
    for (int n = 0; n < SUBFRAME; n++) {
      int scaled = sums[n] << Math.max(exponent, 0) >> (15 - Math.min(exponent, 0));
      output[n] = Math.min((scaled + 1) >> 1, Short.MAX_VALUE);
    }
  }

  @Override
  public void foldSigns(PulseTables tables, int[] guide) {
    for (int slot = 0; slot < tables.width; slot++) {
      int sign = guide[slot] >> 31;
      tables.signProducts[slot] = PulseTables.EQUAL_SIGNS ^ sign;
      tables.correlation[slot] =
          Math.min((tables.correlation[slot] ^ sign) - sign, Short.MAX_VALUE);
    }
  }

  @Override
  public void fillMatrix(PulseTables tables) {
    int[] matrix = tables.matrix;
    for (int distance = 1; distance < SUBFRAME; distance++) {
      // Along a diagonal, each element is the one after it plus one more product.
      int sum = 0x4000;
      for (int late = SUBFRAME - 1; late >= distance; late--) {
        int early = late - distance;
        int slot = tables.slot(early);
        sum += tables.rowResponse[MARGIN + late] * tables.rowResponse[MARGIN + early];
        int sign = tables.signProducts[slot] ^ tables.rowSigns[MARGIN + late];
        int element = ((sum >> 15) * sign) >> 15 << 1;
        matrix[PulseTables.row(late) + slot] = element;
        matrix[PulseTables.row(early) + tables.slot(late)] = element;
      }
    }
  }

  @Override
  public void addRows(
      PulseTables tables, int[] energies, int firstRow, int secondRow, int[] output) {
    for (int slot = 0; slot < tables.width; slot++) {
      output[slot] =
          energies[slot] + tables.matrix[firstRow + slot] + tables.matrix[secondRow + slot];
    }
  }

  @Override
  public int strongestPlaces(PulseTables tables, int track, int count) {
    int places = 0;
    for (int place = 0; place < 8; place++) {
      int own = tables.correlation[8 * track + place];
      int stronger = 0;
      for (int other = 0; other < 8; other++) {
        int rival = tables.correlation[8 * track + other];
        stronger += rival > own || (rival == own && other > place) ? 1 : 0;
      }
      places |= stronger < count ? 1 << place : 0;
    }
    return places;
  }

  @Override
  public void addPulse(PulseTables tables, PulseTrials trials, int pulse, int wanted) {
    int[] matrix = tables.matrix;
    int shift = PulseTrials.ENERGY_SHIFTS[pulse];
    int firstSlot = PulseTrials.COUNT * trials.tracks[pulse];
    for (int left = wanted; left != 0; left &= left - 1) {
      int trial = Integer.numberOfTrailingZeros(left);
      int row0 = PulseTables.row(trials.position(trial, 0));
      int row1 = PulseTables.row(pulse > 1 ? trials.position(trial, 1) : NO_PULSE);
      int row2 = PulseTables.row(pulse > 2 ? trials.position(trial, 2) : NO_PULSE);
      int start = PulseTrials.COUNT * trials.tracks[0] + trial;
      // The second pulse starts from the first one's own sums, and each later one from the trial's.
      int correlation = pulse == 1 ? tables.correlation[start] : trials.correlations[trial];
      int energy = pulse == 1 ? tables.energy[start] : trials.energies[trial] << (2 * pulse - 2);
      int best = firstSlot;
      int bestSum = 0;
      int bestSquare = BestMatch.NO_SQUARE;
      int bestEnergy = BestMatch.NO_ENERGY;
      for (int slot = firstSlot; slot < firstSlot + PulseTrials.COUNT; slot++) {
        int sum = clip16(correlation + tables.correlation[slot]);
        int square = times(sum, sum);
        // The weights of the terms add up to 1 at most, so this stays within 16 bits.
        int cross = matrix[row0 + slot] + matrix[row1 + slot] + matrix[row2 + slot];
        int total = (energy + tables.energy[slot] + cross + (1 << shift >> 1)) >> shift;
        if (BestMatch.beats(square, total, bestSquare, bestEnergy)) {
          best = slot;
          bestSum = sum;
          bestSquare = square;
          bestEnergy = total;
        }
      }
      trials.places[pulse][trial] = best - firstSlot;
      trials.correlations[trial] = bestSum;
      trials.squares[trial] = bestSquare;
      trials.energies[trial] = bestEnergy;
    }
  }

  @Override
  public int bestPair(PulsePair pair) {
    int best = NONE;
    int bestSquare = BestMatch.NO_SQUARE;
    int bestEnergy = BestMatch.NO_ENERGY;
    for (int first = 0; first < pair.tables.places; first++) {
      for (int second = 0; second < pair.tables.places; second++) {
        int correlation = pair.correlationWith(first, second);
        int square = times(correlation, correlation);
        int energy = pair.energyWith(first, second);
        if (BestMatch.beats(square, energy, bestSquare, bestEnergy)) {
          best = 16 * first + second;
          bestSquare = square;
          bestEnergy = energy;
        }
      }
    }
    return best;
  }

  @Override
  public boolean filterPulses(
      int[] response, int[] positions, int[] amplitudes, int count, int[] output) {
    boolean fits = true;
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int pulse = 0; pulse < count; pulse++) {
        sum += response[RESPONSE + n - positions[pulse]] * amplitudes[pulse];
        fits &= sum >= -(1 << 30) && sum < 1 << 30;
      }
      output[n] = Math.min((sum + 0x4000) >> 15, Short.MAX_VALUE);
    }
    return fits;
  }
}
