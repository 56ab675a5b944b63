package io.speechbeam.codec.internal.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.speechbeam.codec.internal.FixedPoint;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** The active kernels, which are the vector ones where those can run, equal the plain ones. */
class WidebandKernelsTest {
  /** The searches on which only the vector kernel gave up. */
  private int undecided;

  @Test
  void signalKernelsAgree() {
    agree(
        (kernels, random) -> {
          WidebandKernels signals = kernels.wideband();
          int[] x = samples(random, 512);
          int[] y = samples(random, 512);
          int[] offsets = random.ints(40, -64, 64).toArray();
          int count = 16 * (1 + random.nextInt(20));
          int[] filtered = new int[330];
          int[] mixed = new int[330];
          signals.filter(
              y, 3, offsets, random.nextInt(41), x, 70, random.nextInt(16), filtered, 5, count);
          signals.mix(x, 1, y[0], y, 2, y[1], y[2], random.nextInt(20), mixed, 3, count);
          return new Object[] {
            filtered, mixed, signals.products(x, 7, y, 9, count), signals.peak(x, 11, count)
          };
        });
  }

  @Test
  void quantizerKernelsAgree() {
    agree(
        (kernels, random) -> {
          int[][] columns = new int[2 + random.nextInt(8)][];
          Arrays.setAll(columns, i -> random.ints(64, -5000, 5000).toArray());
          int[] distances = new int[64];
          kernels
              .widebandSearch()
              .distances(columns, random.ints(16, -20000, 20000).toArray(), 4, distances);
          int[] errors = new int[64];
          kernels
              .widebandSearch()
              .gainErrors(
                  random.ints(128, 0, 21235).toArray(),
                  random.ints(128, 0, 32768).toArray(),
                  random.nextInt(65),
                  16384 + random.nextInt(16384),
                  random.ints(5, -8192, 8192).toArray(),
                  random.ints(5, 0, 4096).toArray(),
                  errors);
          return new Object[] {distances, errors};
        });
  }

  @Test
  void lagKernelsAgree() {
    agree(
        (kernels, random) -> {
          int[] filtered = samples(random, 192);
          int[] cross = new int[24];
          int[] squares = new int[24];
          boolean quiet =
              kernels
                  .widebandSearch()
                  .correlateLags(
                      samples(random, 64),
                      30,
                      samples(random, 192),
                      samples(random, 192),
                      filtered,
                      cross,
                      squares);
          return new Object[] {quiet, filtered, cross, squares};
        });
  }

  @Test
  void pulseKernelsAgree() {
    agree(
        (kernels, random) -> {
          WidebandSearchKernels search = kernels.widebandSearch();
          PulseBoard board = new PulseBoard();
          // Few different targets make for ties.
          int levels = 2 << random.nextInt(8);
          for (int position = 0; position < PulseBoard.POSITIONS; position++) {
            int place = PulseBoard.place(position);
            board.tails[place] = random.nextInt(1024) - 512;
            board.signs[place] = random.nextBoolean() ? Short.MAX_VALUE : Short.MIN_VALUE;
            board.targets[place] = 4096 / levels * random.nextInt(levels);
            board.energies[place] = 200 + random.nextInt(levels);
            board.promises[place] = random.nextInt(levels) * 64 - position;
          }
          Arrays.setAll(board.pulseRows, i -> PulseBoard.row(random.nextInt(64)));
          Arrays.setAll(board.pulseSigns, i -> random.nextBoolean() ? 1 : -1);
          int track = random.nextInt(4);
          int pulses = random.nextInt(8);
          search.correlatePulses(board);
          search.rank(board);
          search.price(board, pulses, track);
          search.price(board, pulses, (track + 1) % 4);
          int candidates = 1 + random.nextInt(0xFFFF);
          int correlation = random.nextInt(8000);
          int energy = random.nextInt(300);
          int pair = search.bestPair(board, track, candidates, correlation, energy);
          if (pair == WidebandSearchKernels.UNDECIDED) {
            pair =
                Kernels.plain()
                    .widebandSearch()
                    .bestPair(board, track, candidates, correlation, energy);
            undecided += pair == WidebandSearchKernels.UNDECIDED ? 0 : 1;
          }
          int[] matrix = Arrays.copyOfRange(board.matrix, PulseBoard.row(0), board.matrix.length);
          return new Object[] {matrix, board.ranks, board.costs, pair};
        });
    assertTrue(undecided < 5);
  }

  private static void agree(BiFunction<Kernels, Random, Object[]> run) {
    for (long trial = 0; trial < 300; trial++) {
      long seed = trial * 0x9E3779B97F4A7C15L;
      assertArrayEquals(
          run.apply(Kernels.plain(), new Random(seed)),
          run.apply(Kernels.active(), new Random(seed)));
    }
  }

  private static int[] samples(Random random, int count) {
    int range = 1 << (8 + random.nextInt(9));
    return random.ints(count, -range, range).map(FixedPoint::clip16).toArray();
  }
}
