package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/** Each guarded block equals its saturating twin, on both sides of its bound. */
@PropertyDefaults(tries = 300)
class FastArithmeticTest {
  private static final int AT = 64;

  @Property(seed = "1")
  void filtersEqualTheirTwins(@ForAll long seed) {
    Draws draws = new Draws(seed);
    int[] taps = draws.fill(new int[ORDER], 0, ORDER);
    // Around the peak at which a sum first can saturate, or a difference leave 16 bits.
    int edge = Math.min((1 << 30) / (Filters.gain(taps) + 1), 1 << 14);
    int limit = Math.min(Math.max((edge << 1 >> draws.below(5)) + draws.within(2), 1), 32768);
    int[] in = draws.fill(new int[AT + SUBFRAME], 0, AT + SUBFRAME, limit);
    if (draws.below(2) == 0) {
      for (int i = 0; i < ORDER; i++) {
        in[AT - 1 - i] = taps[i] < 0 ? -limit : limit - 1;
        in[20 + i] = in[AT - 1 - i];
      }
    }
    assertSame(
        in,
        out -> SaturatingFilters.analyze(taps, in, AT, out, AT),
        out -> Filters.analyze(taps, in, AT, out, AT));
    assertSame(
        in,
        out -> SaturatingFilters.synthesize(taps, in, 0, out, AT, 1),
        out -> Filters.synthesize(taps, in, 0, out, AT));
    assertSame(
        in,
        out -> SaturatingFilters.interpolate(taps, out, 20, out, 37, SUBFRAME),
        out -> Filters.interpolate(taps, out, 20, out, 37, SUBFRAME));
    assertSame(
        in,
        out -> SaturatingFilters.addEcho(taps, in, 0, out, 20, 37),
        out -> Filters.addEcho(taps, in, 0, out, 20, 37));
    assertSame(
        in,
        out -> SaturatingFilters.comb(taps, 19, 1, in, AT, out, 0, SUBFRAME),
        out -> Filters.comb(taps, 19, 1, in, AT, out, 0, SUBFRAME));
  }

  @Property(seed = "2")
  void stableSynthesisEqualsItsTwinAtEveryLevel(@ForAll long seed) {
    Draws draws = new Draws(seed);
    int[] a = new int[ORDER];
    new LpcConverter().toDirect(draws.reflection(), a);
    int[] in = draws.fill(new int[AT + SUBFRAME], 0, AT + SUBFRAME, 1 << draws.below(15));
    assertSame(
        in,
        out -> SaturatingFilters.synthesize(a, in, 0, out, AT, 1),
        out -> Filters.synthesize(a, in, 0, out, AT));
  }

  @Property(seed = "3")
  void highPassEqualsItsTwin(@ForAll long seed) {
    Draws draws = new Draws(seed);
    int index = draws.below(2);
    HighPassFilter.Section fast = new HighPassFilter.Section(index);
    HighPassFilter.Section twin = new HighPassFilter.Section(index);
    for (int frame = 0; frame < 3; frame++) {
      int limit = draws.below(2) == 0 ? 11_800 + draws.within(2) : 1 + draws.below(32768);
      int[] in = draws.fill(new int[FRAME], 0, FRAME, limit);
      assertSame(in, out -> twin.filterSaturating(in, out, 0), out -> fast.filter(in, out, 0));
    }
  }

  @Property(seed = "4")
  void conversionsEqualTheirTwins(@ForAll long seed) {
    int[] reflection = new Draws(seed).reflection();
    LpcConverter fast = new LpcConverter();
    SaturatingLpc twin = new SaturatingLpc();
    int[] direct = new int[ORDER];
    int[] expected = new int[ORDER];
    assertEquals(twin.toDirect(reflection, expected), fast.toDirect(reflection, direct));
    assertArrayEquals(expected, direct);
    assertSame(
        direct, out -> twin.toReflection(direct, out), out -> fast.toReflection(direct, out));
    assertSame(
        new int[ORDER + 1],
        out -> twin.toAutocorrelation(reflection, out),
        out -> fast.toAutocorrelation(reflection, out));
  }

  @Property(seed = "5")
  void latticeEqualsItsTwin(@ForAll long seed) {
    Draws draws = new Draws(seed);
    int[] autocorrelation = new int[ORDER + 1];
    Arrays.setAll(autocorrelation, lag -> draws.within(32768) << 16 | draws.below(65536));
    AutocorrelationLattice fast = new AutocorrelationLattice();
    AutocorrelationLattice twin = new AutocorrelationLattice();
    fast.start(autocorrelation);
    twin.start(autocorrelation);
    for (int lags = ORDER - 1; lags > 0; lags--) {
      int k = draws.within(32767);
      fast.advance(k);
      twin.advanceSaturating(k);
      if (draws.below(2) == 0) {
        fast.normalize();
        twin.normalize();
      }
      for (int lag = 1 - lags; lag < lags; lag++) {
        assertEquals(twin.roundedP(Math.abs(lag)), fast.roundedP(Math.abs(lag)));
        assertEquals(twin.roundedV(lag), fast.roundedV(lag));
      }
    }
  }

  @Property(seed = "6")
  void flatEqualsItsTwin(@ForAll long seed) {
    Draws draws = new Draws(seed);
    int period = 1 + draws.below(draws.below(2) == 0 ? 8 : Covariance.INTERVAL);
    int[] speech = draws.fill(new int[Covariance.INTERVAL], 0, period);
    Arrays.setAll(speech, n -> speech[n % period]);
    Covariance covariance = new Covariance();
    covariance.measure(speech, 0);
    FlatRecursion flat = new FlatRecursion();
    assertSame(
        new int[ORDER],
        out -> flat.solve(covariance, out, true),
        out -> flat.solve(covariance, out));
  }

  private static void assertSame(int[] before, Consumer<int[]> twin, Consumer<int[]> fast) {
    int[] expected = before.clone();
    int[] actual = before.clone();
    twin.accept(expected);
    fast.accept(actual);
    assertArrayEquals(expected, actual);
  }
}
