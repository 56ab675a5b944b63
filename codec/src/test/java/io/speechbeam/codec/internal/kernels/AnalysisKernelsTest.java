package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE_ARRAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.internal.FixedPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The kernels in use against their plain twins. */
class AnalysisKernelsTest {
  private static final AnalysisKernels PLAIN = Kernels.plain().analysis();
  private static final AnalysisKernels ACTIVE = Kernels.active().analysis();

  /** Runs kernels on what a generator draws, and adds their results to a list. */
  private interface Run {
    void on(AnalysisKernels kernels, Random random, List<Object> results);
  }

  @Property(seed = "1", tries = 300)
  void signalKernelsAgree(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          SignalKernels kernels = all.signals();
          int[] x = Arrays.copyOf(signal(random, SUBFRAME), 2 * SUBFRAME);
          int[] y = signal(random, SUBFRAME + 3);
          int gain = random.nextInt(32768);
          int[][] outputs = new int[5][SUBFRAME + 1];
          kernels.convolve(y, 3, response(random), outputs[0]);
          kernels.filterBackward(x, response(random), outputs[1]);
          kernels.scale(y, 2, gain, 32, random.nextInt(32), outputs[2], 1);
          kernels.mix(x, gain, y, random.nextInt(32768), 5 + random.nextInt(10), outputs[3], 1);
          kernels.subtractScaled(x, y, gain, outputs[4]);
          results.addAll(List.of(outputs, kernels.energy(y, 1), kernels.dot(x, 0, y, 3)));
          int[] speech = signal(random, 480);
          int[] correlations = new int[130];
          int lags = 64 + random.nextInt(65);
          kernels.correlate(
              speech,
              160,
              40 << random.nextInt(3),
              speech,
              7,
              lags,
              random.nextInt(17),
              correlations,
              2);
          results.addAll(List.of(correlations, kernels.energy(speech, 0, 8 * random.nextInt(61))));
        });
  }

  @Test
  void energyOfFullScaleIsExact() {
    int[] x = new int[SUBFRAME];
    Arrays.fill(x, Short.MIN_VALUE);
    x[7] = 32767;
    assertThat(ACTIVE.signals().energy(x, 0)).isEqualTo((39L << 30) + 32767 * 32767);
  }

  @Property(seed = "2", tries = 100)
  void predictionKernelsAgree(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          PredictionKernels kernels = all.prediction();
          int[] windowed = new int[256];
          int[] lags = new int[ORDER + 1];
          int[] values = new int[PredictionKernels.GRID];
          kernels.window(signal(random, 250), 5, random.ints(240, 0, 32768).toArray(), windowed);
          kernels.autocorrelate(windowed, lags);
          kernels.chebyshev(random.ints(6, -6000, 6000).toArray(), signal(random, 64), values);
          int[] input = signal(random, 8 * PredictionKernels.SERIES_ROWS);
          int[] output = new int[8 * ORDER + input.length];
          int peak = kernels.synthesizeInSeries(signal(random, 88), input, output);
          results.addAll(List.of(windowed, lags, values, output, peak));
        });
  }

  @Property(seed = "3", tries = 100)
  void pitchKernelsAgree(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          PitchKernels kernels = all.pitch();
          int[] fractions = new int[PitchKernels.FRACTIONS];
          kernels.interpolateScores(signal(random, 12), 3, signal(random, 72), fractions);
          int[] ties = random.ints(128, -9, 9).toArray();
          int place = kernels.lastGreatest(ties, random.nextInt(60), 70 + random.nextInt(58));
          int count = 15 + random.nextInt(14);
          int[] rows = new int[PitchKernels.MAX_ROWS * PitchKernels.ROW];
          System.arraycopy(signal(random, SUBFRAME), 0, rows, PitchKernels.FIRST_ROW, SUBFRAME);
          kernels.extendLags(signal(random, 30), 29, response(random), 14, rows, count);
          int[][] sums = new int[2][count];
          boolean small =
              kernels.measureLags(rows, count, signal(random, SUBFRAME), sums[0], sums[1]);
          results.addAll(List.of(fractions, place, sums, small));
        });
  }

  @Property(seed = "4", tries = 200)
  void quantizerKernelsAgree(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          QuantizerKernels kernels = all.quantizers();
          int[][] columns = new int[3 + random.nextInt(2)][];
          Arrays.setAll(columns, i -> random.ints(64, -3000, 3000).toArray());
          int[][] outputs = new int[3][64];
          kernels.distances(columns, signal(random, 5), signal(random, 5), 1, outputs[0]);
          int[] terms = random.ints(5).toArray();
          int[] factors = random.ints(32, 0, 32768).toArray();
          int predicted = 16384 + random.nextInt(16384);
          kernels.addGainErrors(
              random.ints(32, 0, 22000).toArray(), factors, predicted, terms, outputs[1]);
          kernels.fineGainErrors(
              factors, predicted, random.nextInt(20000), terms, 6, outputs[2], 32);
          results.addAll(
              List.of(
                  outputs,
                  kernels.indexOfLeast(
                      random.ints(72, -9, 9).toArray(), 8 + 8 * random.nextInt(9))));
        });
  }

  @Property(seed = "5", tries = 200)
  void preparationsOfThePulseSearchAgree(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          PulseKernels kernels = all.pulses();
          int tracks = 4 + random.nextInt(2);
          int[][] peaks = new int[2][8];
          int[] sums = random.ints(SUBFRAME + 8).toArray();
          sums[random.nextInt(SUBFRAME)] = Integer.MIN_VALUE;
          kernels.trackPeaks(sums, tracks, Integer.MAX_VALUE, 0, peaks[0]);
          kernels.trackPeaks(signal(random, SUBFRAME + 8), tracks, Short.MAX_VALUE, 8, peaks[1]);
          int[][] outputs = new int[2][SUBFRAME];
          kernels.roundSums(sums, random.nextInt(8) - 2, outputs[0]);
          int[] positions = random.ints(4, 0, SUBFRAME).toArray();
          boolean fits =
              kernels.filterPulses(response(random), positions, signal(random, 4), 4, outputs[1]);
          PulseTables tables = tables(random, tracks);
          kernels.foldSigns(tables, signal(random, tables.width));
          results.addAll(List.of(Arrays.copyOf(peaks[0], tracks), Arrays.copyOf(peaks[1], tracks)));
          results.addAll(
              List.of(outputs[0], fits ? outputs[1] : "", tables.correlation, tables.signProducts));
        });
  }

  @Property(seed = "6", tries = 1500)
  void bestPairIsTheFirstBestEvenAmongTiesAndEnergiesThatAreNotPositive(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          PulseTables tables = tables(random, 4 + random.nextInt(2));
          PulsePair pair = new PulsePair(tables);
          int row = PulseTables.row(random.nextInt(SUBFRAME));
          all.pulses().addRows(tables, tables.energy, row, PulseTables.row(3), pair.added);
          int shift = 4 + random.nextInt(4);
          int energy = random.nextInt(1 << random.nextInt(16)) << (shift - 1);
          int track = random.nextInt(3);
          int correlation = random.nextInt(2) * random.nextInt(tables.sumsFit ? 16000 : 32768);
          pair.prepare(track, 3, correlation, energy, shift);
          results.addAll(List.of(pair.added, all.pulses().bestPair(pair)));
        });
  }

  @Test
  void twoPulsesOnTheStrongestPlaceSaturateTheirCorrelation() {
    PulseTables tables = new PulseTables(5);
    Arrays.fill(tables.energy, 20000);
    tables.correlation[tables.slot(11)] = 20000;
    PulseTrials trials = new PulseTrials(new int[] {1, 1});
    ACTIVE.pulses().addPulse(tables, trials, 1, 0xFF);
    assertThat(trials.position(2, 1)).isEqualTo(11);
    assertThat(trials.correlations[2]).isEqualTo(Short.MAX_VALUE);
  }

  @Property(seed = "7", tries = 400)
  void trialsGrowAlike(@ForAll long seed) {
    compare(
        seed,
        (all, random, results) -> {
          PulseTables tables = tables(random, 5);
          PulseTrials trials = new PulseTrials(random.ints(4, 0, 5).toArray());
          for (int pulse = 1; pulse < 4; pulse++) {
            all.pulses().addPulse(tables, trials, pulse, 0xFF);
            results.addAll(
                List.of(
                    trials.correlations.clone(), trials.squares.clone(), trials.energies.clone()));
            results.add(all.pulses().strongestPlaces(tables, pulse, 2 * pulse));
          }
          results.add(trials.places);
        });
  }

  private static void compare(long seed, Run run) {
    List<Object> expected = new ArrayList<>();
    List<Object> actual = new ArrayList<>();
    run.on(PLAIN, new Random(seed), expected);
    run.on(ACTIVE, new Random(seed), actual);
    assertThat(Arrays.deepToString(actual.toArray()))
        .isEqualTo(Arrays.deepToString(expected.toArray()));
  }

  /** Returns tables whose values take few or many levels, so that ties are common or rare. */
  private static PulseTables tables(Random random, int tracks) {
    PulseTables tables = new PulseTables(tracks);
    int levels = 1 << random.nextInt(12);
    int cross = 1 << (8 + random.nextInt(8));
    tables.sumsFit = random.nextInt(8) > 0;
    for (int position = 0; position < SUBFRAME; position++) {
      int slot = tables.slot(position);
      tables.correlation[slot] = random.nextInt(levels) * (tables.sumsFit ? 8000 : 32000) / levels;
      tables.energy[slot] = random.nextInt(levels) * 32767 / levels;
      for (int other = 0; other <= position; other++) {
        int element = 2 * ((random.nextInt(2 * levels - 1) - levels + 1) * cross / levels);
        tables.matrix[PulseTables.row(other) + slot] = element;
        tables.matrix[PulseTables.row(position) + tables.slot(other)] = element;
      }
    }
    return tables;
  }

  private static int[] response(Random random) {
    int[] response = new int[RESPONSE_ARRAY];
    System.arraycopy(signal(random, SUBFRAME), 0, response, RESPONSE, SUBFRAME);
    return response;
  }

  private static int[] signal(Random random, int length) {
    int peak = 1 << (6 + random.nextInt(11));
    return random.ints(length, -peak, peak).map(FixedPoint::clip16).toArray();
  }
}
