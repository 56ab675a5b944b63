package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.internal.kernels.FourPulseTable;
import io.speechbeam.codec.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Wherever a bound lets plain arithmetic through, it gives what the saturating steps give. */
class PlainArithmeticTest {
  private final Random random = new Random(729);

  private int[] vector(int length, int bound) {
    return random.ints(length, -bound, bound).toArray();
  }

  @Test
  void correlationsSaturateAsTheStandardDoes() {
    for (int trial = 0; trial < 2000; trial++) {
      int[] x = vector(40, 1 + random.nextInt(32768));
      int[] y = vector(56, 1 + random.nextInt(16384));
      System.arraycopy(x, 0, y, trial % 16, trial % 2 * 40);
      int[] sums = new int[16];
      int[] expected = new int[16];
      Correlations.slide(x, 0, y, 0, 16, sums);
      Arrays.setAll(expected, k -> Correlations.dotSaturating(0, x, 0, y, k));

      assertThat(sums).isEqualTo(expected);
    }
  }

  @Test
  void nearestEntryIsThatOfTheSaturatingDistances() {
    for (int trial = 0; trial < 3000; trial++) {
      LsfStage stage = List.of(LsfStage.FIRST, LsfStage.LOWER, LsfStage.UPPER).get(trial % 3);
      int[] vector = vector(10, 1 + random.nextInt(32768));
      Arrays.setAll(vector, i -> clip16(vector[i] + stage.value(7, i)));
      int[] weights = random.ints(10, 1, 32769).toArray();
      int[] distances = new int[stage == LsfStage.FIRST ? 128 : 32];
      stage.distancesSaturating(vector, weights, distances);
      int first = 0;
      for (int entry = 0; entry < distances.length; entry++) {
        first = distances[entry] < distances[first] ? entry : first;
      }

      assertThat(stage.nearest(vector, weights, new int[128])).isEqualTo(first);
    }
  }

  @Test
  void overlapsOfAResponseThatFitsNeedNoSaturation() {
    FourPulseTable table = new FourPulseTable();
    for (int trial = 0; trial < 300; trial++) {
      // Forty squares of 5,180 are just under 2^30.
      Arrays.setAll(
          table.response, i -> random.nextBoolean() ? 5180 : random.nextInt(10_361) - 5180);
      Arrays.setAll(table.signs, i -> -random.nextInt(2));
      FourPulseSearch.overlapsSaturating(table);
      int[] expected = acrossTracks(table);
      for (Kernels kernels : List.of(Kernels.plain(), Kernels.active())) {
        Arrays.fill(table.overlaps, 0);
        kernels.correlations().overlaps(table);

        assertThat(acrossTracks(table)).isEqualTo(expected);
      }
    }
  }

  @Test
  void bestTrialIsTheSameInBothKernelsEvenAmongTiesAndEmptyEnergies() {
    FourPulseTable table = new FourPulseTable();
    Arrays.setAll(table.candidatePlaces, i -> i);
    table.track = 8;
    table.shift = 2;
    for (int trial = 0; trial < 3000; trial++) {
      int spread = 1 << random.nextInt(14);
      int floor = trial % 3 == 0 ? 0 : 30_000;
      table.candidates = trial % 2 == 0 ? 2 : 8;
      Arrays.setAll(table.strengths, i -> 8192 - random.nextInt(spread));
      Arrays.setAll(table.candidateStrengths, i -> 3 * table.strengths[i]);
      Arrays.setAll(table.candidateEnergies, i -> floor + random.nextInt(spread));
      Arrays.setAll(table.trackEnergies, i -> random.nextInt(spread));
      System.arraycopy(vector(320, spread), 0, table.overlaps, 0, 320);

      assertThat(Kernels.active().correlations().bestTrial(table))
          .isEqualTo(Kernels.plain().correlations().bestTrial(table));
    }
  }

  private static int[] acrossTracks(FourPulseTable table) {
    int[] overlaps = new int[table.overlaps.length];
    Arrays.setAll(overlaps, i -> i / 320 == i % 40 / 8 ? 0 : table.overlaps[i]);
    return overlaps;
  }
}
