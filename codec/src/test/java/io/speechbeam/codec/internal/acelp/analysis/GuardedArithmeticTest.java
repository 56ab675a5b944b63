package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times32;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE_ARRAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.internal.FixedPoint;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.kernels.PredictionKernels;
import io.speechbeam.codec.internal.kernels.PulseTables;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each shortcut against step by step saturation, on both sides of its bound. */
class GuardedArithmeticTest {
  @Property(seed = "1", tries = 1500)
  void sumsSaturateAsTheStandardDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int[] x = Arrays.copyOf(signal(random, SUBFRAME), 2 * SUBFRAME);
    // Nearly parallel signals come closest to the Cauchy-Schwarz bound.
    int[] y = random.nextBoolean() ? signal(random, SUBFRAME) : nearTheBound(random, x);
    assertThat(Sums.energy(x)).isEqualTo(Sums.dotSaturating(0, x, 0, x, 0, SUBFRAME));
    assertThat(Sums.dot(1, x, y)).isEqualTo(Sums.dotSaturating(1, x, 0, y, 0, SUBFRAME));

    int[] response = response(y);
    long energy = Sums.squares(y, 0, SUBFRAME);
    int[] actual = new int[SUBFRAME];
    int[] expected = new int[SUBFRAME];
    Sums.filterBackward(x, response, energy, actual);
    Arrays.setAll(expected, n -> Sums.dotSaturating(0, x, n, y, 0, SUBFRAME - n));
    assertThat(actual).isEqualTo(expected);

    int[] reversed = IntStream.range(0, SUBFRAME).map(n -> x[SUBFRAME - 1 - n]).toArray();
    Sums.convolve(reversed, 0, response, energy, actual);
    Sums.convolveSaturating(reversed, 0, response, expected);
    assertThat(actual).isEqualTo(expected);
  }

  @Property(seed = "2", tries = 2000)
  void unlimitedProductsAreTheStandards(@ForAll int a, @ForAll int b, @ForAll short factor) {
    int notLeast = Math.max(b, Integer.MIN_VALUE + 0x10000);
    assertThat(Unlimited.times32(a, notLeast)).isEqualTo(times32(a, notLeast));
    int aboveMinusOne = Math.max(factor, -Short.MAX_VALUE);
    assertThat(Unlimited.times16(a, aboveMinusOne)).isEqualTo(times16(a, aboveMinusOne));
  }

  @Property(seed = "3", tries = 500)
  void greatestAdmittedSeriesDoesNotSaturate(@ForAll long seed) {
    Random random = new Random(seed);
    int[] series = signal(random, 6);
    series[0] = 2048;
    int sign = random.nextInt(3) - 1;
    for (int i = 1; i < 6 && sign != 0; i++) {
      // These signs make all terms add up at one end of the grid.
      series[i] = (16000 + random.nextInt(48000)) * (i % 2 == 0 ? 1 : sign);
    }
    while (!LspRoots.cannotSaturate(series)) {
      Arrays.setAll(series, i -> i == 0 ? 2048 : series[i] * 99 / 100);
    }
    for (int x : new int[] {32760, -32760, 0, (short) random.nextInt()}) {
      assertThat(PredictionKernels.chebyshev(series, x))
          .isEqualTo(LspRoots.evaluateSaturating(series, x));
    }
  }

  @Test
  void unstableSolutionKeepsTheLastFilter() {
    Levinson levinson = new Levinson(Standard.AMR);
    int[] filter = new int[ORDER + 1];
    levinson.solve(IntStream.rangeClosed(0, ORDER).map(lag -> 0x40000000 >> lag).toArray(), filter);
    assertThat(filter).containsExactly(4096, -2048, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    levinson.solve(
        Arrays.copyOf(new int[] {0x40000000, 0x3F000000, -0x3F000000}, ORDER + 1), filter);
    assertThat(filter).containsExactly(4096, -2048, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    assertThat(levinson.reflections()).containsOnly(0);
  }

  @Test
  void filterWithoutTenRootsKeepsTheLastPairs() {
    int[] unstable = {4096, 0, 0, 0, 0, 30000, 0, 0, 0, 0, 0};
    int[] lsp = new int[ORDER];
    new LspRoots().find(unstable, LineSpectrum.initialLsp(), lsp);
    assertThat(lsp).isEqualTo(LineSpectrum.initialLsp());
  }

  @Property(seed = "4", tries = 300)
  void impulseResponsesAreThoseOfTheSerialFilters(@ForAll long seed) {
    Random random = new Random(seed);
    Weighting weighting = new Weighting();
    int[][] quantized = new int[SUBFRAMES][];
    Subframe[] subframes = new Subframe[SUBFRAMES];
    int spread = 100 + random.nextInt(2000);
    for (int i = 0; i < SUBFRAMES; i++) {
      subframes[i] = new Subframe(i);
      quantized[i] = filter(random, spread);
      weighting.numerators[i] = filter(random, 4 * spread);
      weighting.denominators[i] = filter(random, spread / 2);
    }
    new ImpulseResponses().compute(quantized, weighting, subframes);
    for (int i = 0; i < SUBFRAMES; i++) {
      int[] halfway = new int[ORDER + SUBFRAME];
      int[] expected = new int[RESPONSE_ARRAY];
      int[] impulse = Arrays.copyOf(weighting.numerators[i], SUBFRAME);
      LpFilters.synthesize(quantized[i], impulse, 0, halfway, ORDER, SUBFRAME);
      LpFilters.synthesize(weighting.denominators[i], halfway, ORDER, expected, RESPONSE, SUBFRAME);
      assertThat(subframes[i].response).isEqualTo(expected);
    }
  }

  @Property(seed = "5", tries = 400)
  void lagScoresAreThoseOfTheSaturatingRecursion(@ForAll long seed) {
    Random random = new Random(seed);
    Subframe subframe = new Subframe(0);
    int[] taps = signal(random, SUBFRAME);
    taps[0] = 4096;
    System.arraycopy(taps, 0, subframe.response, RESPONSE, SUBFRAME);
    subframe.responseEnergy = Sums.squares(taps, 0, SUBFRAME);
    System.arraycopy(signal(random, SUBFRAME), 0, subframe.target, 0, SUBFRAME);
    int[] excitation = signal(random, 2 * SUBFRAME);
    int count = 15 + random.nextInt(14);
    int[] scores = new ClosedLoopPitch().score(subframe, excitation, SUBFRAME, count);

    int[] y = new int[SUBFRAME];
    Sums.convolveSaturating(excitation, SUBFRAME, subframe.response, y);
    int scaling = Sums.dotSaturating(0, y, 0, y, 0, SUBFRAME) <= 1 << 26 ? 0 : 2;
    Arrays.setAll(y, n -> y[n] >> scaling);
    for (int k = 0; k < count; k++) {
      int inverse = AcelpMath.inverseSqrt(Sums.dotSaturating(0, y, 0, y, 0, SUBFRAME));
      int correlation = Sums.dotSaturating(0, subframe.target, 0, y, 0, SUBFRAME);
      assertThat(scores[k]).isEqualTo(scale32(times32(correlation, inverse), 16) >> 16);
      int sample = excitation[SUBFRAME - 1 - k];
      for (int n = SUBFRAME - 1; n > 0; n--) {
        y[n] = clip16(y[n - 1] + (scale32(product(sample, taps[n]), 3 - scaling) >> 16));
      }
      y[0] = sample >> scaling;
    }
  }

  @Property(seed = "6", tries = 300)
  void matrixAndFilteredPulsesSaturateAsTheStandardDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Subframe subframe = new Subframe(0);
    int[] taps = signal(random, SUBFRAME);
    taps[0] = 4096;
    System.arraycopy(taps, 0, subframe.response, RESPONSE, SUBFRAME);
    subframe.responseEnergy = Sums.squares(taps, 0, SUBFRAME);
    subframe.lag = SUBFRAME;
    PulseSearch search = new PulseSearch(4 + random.nextInt(2));
    search.correlate(subframe, 0, 2);
    search.fixSigns(signal(random, SUBFRAME));
    PulseTables tables = search.tables();
    int[] actual = tables.matrix.clone();
    int[] normalized = new int[SUBFRAME];
    Arrays.setAll(normalized, n -> tables.rowResponse[MARGIN + SUBFRAME - 1 - n]);
    PulseSearch.fillMatrixSaturating(tables, normalized);
    assertThat(actual).isEqualTo(tables.matrix);

    int[] positions = random.ints(8, 0, SUBFRAME).toArray();
    search.place(positions, PulseShape.SYMMETRIC, subframe);
    int[] amplitudes = Arrays.stream(positions).map(p -> 32767 ^ -search.signBit(p)).toArray();
    int[] expected = new int[SUBFRAME];
    PulseSearch.filterPulsesSaturating(subframe.response, positions, amplitudes, expected);
    assertThat(subframe.filteredCode).isEqualTo(expected);
  }

  @Property(seed = "7", tries = 500)
  void nearestLsfEntryIsTheStandards(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 3 + random.nextInt(2);
    int[] entries = random.ints(64L * dimension, -3149, 3150).toArray();
    int[] residual = signal(random, dimension);
    int[] weights = random.ints(dimension, 0, 32768).toArray();
    if (random.nextBoolean()) {
      Arrays.fill(residual, LsfCodebook.SAFE_RESIDUAL + random.nextInt(2));
      Arrays.fill(weights, 32767 - random.nextInt(2) * random.nextInt(8000));
    }
    int expected = 0;
    int least = Integer.MAX_VALUE;
    for (int entry = 0; entry < 64; entry++) {
      int distance = 0;
      for (int i = 0; i < dimension; i++) {
        int error = times(weights[i], clip16(residual[i] - entries[dimension * entry + i]));
        distance = addProduct(distance, error, error);
      }
      expected = distance < least ? entry : expected;
      least = Math.min(least, distance);
    }
    assertThat(new LsfCodebook(entries, dimension).quantize(residual, weights, 0, new int[64]))
        .isEqualTo(expected);
  }

  @Test
  void bisectionFindsTheCodeFactorThatAFullSearchDoes() {
    int edge = ScalarGains.RISING_FROM;
    for (int predicted : new int[] {edge, edge + 1, 4096, Short.MAX_VALUE}) {
      int[] gains = IntStream.rangeClosed(0, Short.MAX_VALUE).toArray();
      assertThat(
              Arrays.stream(gains).map(g -> ScalarGains.nearestCodeFactor(g, predicted)).toArray())
          .isEqualTo(
              Arrays.stream(gains).map(g -> ScalarGains.tryAllCodeFactors(g, predicted)).toArray());
    }
  }

  @Test
  void onlyAmrRescalesWhenAProductAloneIsLimited() {
    Subframe subframe = new Subframe(0);
    subframe.target[0] = -30000;
    subframe.filteredAdaptive[0] = 30000;
    subframe.target[1] = Short.MIN_VALUE;
    subframe.filteredAdaptive[1] = Short.MIN_VALUE;
    // With one more small product, which a quarter of y loses.
    subframe.target[2] = 20000;
    subframe.filteredAdaptive[2] = 3;
    new PitchGain(Standard.EFR).compute(subframe);
    assertThat(subframe.adaptiveCorrelation.mantissa).isEqualTo(21216);
    new PitchGain(Standard.AMR).compute(subframe);
    assertThat(subframe.adaptiveCorrelation.mantissa).isEqualTo(21209);
  }

  /** Returns samples up to a random power of two, often limited to 16 bits. */
  private static int[] signal(Random random, int length) {
    int peak = 1 << (6 + random.nextInt(11));
    return random.ints(length, -peak, peak).map(FixedPoint::clip16).toArray();
  }

  /** Returns a multiple of a signal whose correlation with it is within 1 % of saturating. */
  private static int[] nearTheBound(Random random, int[] x) {
    double gain = 0x1p30 / (1 + Sums.squares(x, 0, SUBFRAME)) * (0.99 + 0.02 * random.nextDouble());
    return IntStream.range(0, SUBFRAME).map(n -> clip16((int) (gain * x[n]))).toArray();
  }

  private static int[] response(int[] taps) {
    int[] response = new int[RESPONSE_ARRAY];
    System.arraycopy(taps, 0, response, RESPONSE, SUBFRAME);
    return response;
  }

  private static int[] filter(Random random, int spread) {
    int[] filter = random.ints(ORDER + 1, -spread, spread).toArray();
    filter[0] = 4096;
    return filter;
  }
}
