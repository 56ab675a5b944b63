package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each guarded shortcut against its saturating twin, on both sides of its bound. */
class FastArithmeticTest {
  private static final int AT = Acelp.EXCITATION_HISTORY;

  @Property(seed = "1", tries = 3000)
  void synthesisEqualsSaturatingSynthesis(@ForAll long seed) {
    Random random = new Random(seed);
    int[] filter = filter(random);
    int[] input = signal(random, 3 + SUBFRAME, 1 << random.nextInt(16));
    int[] fast = signal(random, 5 + ORDER + SUBFRAME, 1 << random.nextInt(16));
    assertSameSynthesis(filter, input, fast, 2 + 2 * random.nextInt(20));
  }

  /**
   * The older taps overshoot by as much as the newer ones take back, so only the way is at risk.
   */
  @Property(seed = "2", tries = 1000)
  void filtersAgreeWherePartialSumsJustSaturate(
      @ForAll @IntRange(min = 2800, max = 7500) int peak, @ForAll boolean negative) {
    int[] filter = new int[ORDER + 1];
    Arrays.setAll(filter, i -> i == 0 ? 4096 : i <= 5 ? 32767 : -32767);
    int[] signal = new int[5 + ORDER + SUBFRAME];
    Arrays.fill(signal, negative ? -peak : peak);
    assertSameResidual(filter, signal);
    assertSameSynthesis(filter, signal, signal.clone(), SUBFRAME);
  }

  @Property(seed = "3", tries = 200)
  void synthesisReportsSaturationFromTheLastStepOn(
      @ForAll @IntRange(min = 32760, max = 32768) int size,
      @ForAll @IntRange(min = -4, max = 4) int tap,
      @ForAll boolean negative) {
    int[] filter = {4096, tap, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    int[] input = new int[3 + SUBFRAME];
    Arrays.fill(input, negative ? -size : size - 1);
    int[] output = new int[5 + ORDER + SUBFRAME];
    Arrays.fill(output, 1000);
    assertSameSynthesis(filter, input, output, 2);
  }

  @Property(seed = "4", tries = 2000)
  void residualEqualsSaturatingResidual(@ForAll long seed) {
    Random random = new Random(seed);
    assertSameResidual(filter(random), signal(random, ORDER + SUBFRAME, 1 << random.nextInt(16)));
  }

  @Property(seed = "5", tries = 3000)
  void predictionEqualsSaturatingPrediction(
      @ForAll @IntRange(min = 102, max = 866) int sixths, @ForAll long seed) {
    Random random = new Random(seed);
    int[] signal = signal(random, AT + SUBFRAME, random.nextBoolean() ? 32768 : 9000);
    if (sixths == 102 || sixths >= 105) {
      assertSamePrediction(signal, PitchLags.whole(sixths), sixths - 6 * PitchLags.whole(sixths));
    }
  }

  @Property(seed = "6", tries = 200)
  void predictionAgreesWhereEveryTapAddsUp(
      @ForAll @IntRange(min = -5, max = 5) int beyond, @ForAll boolean negative) {
    // At half a sample the taps are largest, and symmetric.
    int[] response = Tables.ints("acelp/excitation-interpolator");
    int peak = (AdaptiveCodebook.SAFE_PEAK + beyond) * (negative ? -1 : 1);
    int[] signal = new int[AT + SUBFRAME];
    for (int i = 0; i < 10; i++) {
      signal[AT - 100 + i] = Integer.signum(response[6 * i + 3]) * peak;
      signal[AT - 101 - i] = signal[AT - 100 + i];
    }
    assertSamePrediction(signal, 100, 3);
    assertThat(Math.abs(signal[AT])).isGreaterThan(32750);
  }

  @Property(seed = "7", tries = 5000)
  void conversionEqualsSaturatingConversion(@ForAll long seed) {
    Random random = new Random(seed);
    // Pairs that crowd at one end of the band give the largest polynomials.
    int spread = 1 + random.nextInt(65535);
    int[] lsp = random.ints(ORDER, 0, spread).sorted().map(step -> 32767 - step).toArray();
    if (random.nextBoolean()) {
      Arrays.setAll(lsp, i -> ~lsp[i]);
    }
    int[] fast = new int[ORDER + 1];
    int[] saturating = new int[ORDER + 1];
    new LspConverter().toFilter(lsp, fast);
    new LspConverter().toFilterSaturating(lsp, saturating);
    assertThat(fast).isEqualTo(saturating);
  }

  @Property(seed = "8", tries = 2000)
  void tiltEqualsSaturatingTilt(@ForAll long seed) {
    Random random = new Random(seed);
    int[][] filters = {filter(random), filter(random), filter(random), filter(random)};
    FormantFilters formants = new FormantFilters();
    boolean mild = random.nextBoolean();
    formants.derive(
        filters, LpFilters.powers(mild ? 22938 : 18022), LpFilters.powers(mild ? 24576 : 22938));
    for (int subframe = 0; subframe < filters.length; subframe++) {
      assertThat(formants.tilt(subframe)).isEqualTo(formants.tiltSaturating(subframe));
    }
  }

  private static void assertSameSynthesis(int[] filter, int[] input, int[] fast, int length) {
    int[] slow = fast.clone();
    assertThat(LpFilters.synthesize(filter, input, 3, fast, 5 + ORDER, length))
        .isEqualTo(LpFilters.synthesizeSaturating(filter, input, 3, slow, 5 + ORDER, length));
    assertThat(fast).isEqualTo(slow);
  }

  private static void assertSameResidual(int[] filter, int[] input) {
    int[] fast = new int[1 + SUBFRAME];
    int[] slow = new int[1 + SUBFRAME];
    LpFilters.residual(filter, input, ORDER, fast, 1);
    LpFilters.residualSaturating(filter, input, ORDER, slow, 1);
    assertThat(fast).isEqualTo(slow);
  }

  private static void assertSamePrediction(int[] fast, int lag, int sixths) {
    int[] slow = fast.clone();
    AdaptiveCodebook.predict(fast, AT, lag, sixths);
    AdaptiveCodebook.predictSaturating(slow, AT, lag, sixths);
    assertThat(fast).isEqualTo(slow);
  }

  /** Half are stable, and the others anything that fits. */
  private static int[] filter(Random random) {
    int[] filter = signal(random, ORDER + 1, 1 << (8 + random.nextInt(8)));
    filter[0] = 4096;
    if (random.nextBoolean()) {
      int[] lsp = random.ints(ORDER, 0, 14000).sorted().toArray();
      LineSpectrum.reorder(lsp);
      LineSpectrum.toLsp(lsp, lsp);
      new LspConverter().toFilter(lsp, filter);
    }
    return filter;
  }

  private static int[] signal(Random random, int length, int peak) {
    return random
        .ints(length, -2 * peak, 2 * peak)
        .map(sample -> Math.max(-peak, Math.min(sample, peak - 1)))
        .toArray();
  }
}
