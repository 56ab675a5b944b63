package io.speechbeam.codec.internal.fr;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.internal.FixedPoint;
import io.speechbeam.codec.internal.Snapshot;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each shortcut against arithmetic that saturates at every step. */
class FastArithmeticTest {
  @Property(seed = "1", tries = 40)
  void analysisIsExactOnBothSidesOfSaturation(@ForAll long seed) {
    Random random = new Random(seed);
    AnalysisFilter fast = new AnalysisFilter();
    AnalysisFilter saturating = new AnalysisFilter();
    LogAreaRatios ratios = new LogAreaRatios();
    Set<Boolean> paths = new HashSet<>();
    for (double peak = 100; peak < 65536; peak *= 1.1) {
      ratios.advance(ratioCodes(random));
      int[] signal = samples(random, 160, (int) peak);
      int[] expected = new int[160];
      int[] actual = new int[160];
      saturating.filterSaturating(ratios, signal, expected);
      boolean plain = fast.filterPlainly(ratios, signal, actual);
      paths.add(plain);
      if (!plain) {
        fast.filter(ratios, signal, actual);
      }
      assertThat(actual).isEqualTo(expected);
      assertThat(Snapshot.save("", fast)).isEqualTo(Snapshot.save("", saturating));
    }
    assertThat(paths).hasSize(2);
  }

  @Property(seed = "2", tries = 40)
  void synthesisIsExactOnBothSidesOfSaturation(@ForAll long seed) {
    Random random = new Random(seed);
    SynthesisFilter fast = new SynthesisFilter();
    SynthesisFilter saturating = new SynthesisFilter();
    Set<Boolean> paths = new HashSet<>();
    for (double peak = 10; peak < 65536; peak *= 1.05) {
      int[] reflections = random.ints(8, -20000, 20000).toArray();
      reflections[random.nextInt(8)] = random.nextBoolean() ? 32767 : -32767;
      int[] residual = samples(random, 13, (int) peak);
      int[] expected = new int[13];
      int[] actual = new int[13];
      saturating.filterSaturating(reflections, residual, expected, 0, 13);
      boolean plain = fast.filterPlainly(reflections, residual, actual, 0, 13);
      paths.add(plain);
      if (!plain) {
        fast.filter(reflections, residual, actual, 0, 13);
      }
      assertThat(actual).isEqualTo(expected);
      assertThat(Snapshot.save("", fast)).isEqualTo(Snapshot.save("", saturating));
    }
    assertThat(paths).hasSize(2);
  }

  @Property(seed = "3", tries = 9)
  void synthesisGuardTripsExactlyPastItsBound(@ForAll @IntRange(min = -2, max = 2) int excess) {
    for (int sample : new int[] {16383 + excess, -16384 - excess}) {
      assertThat(
              new SynthesisFilter().filterPlainly(new int[8], new int[] {sample}, new int[1], 0, 1))
          .isEqualTo(excess <= 0);
    }
  }

  @Property(seed = "5", tries = 1000)
  void synthesisIsExactFromStatesAtItsBound(@ForAll long seed) {
    Random random = new Random(seed);
    int[] edges = {-32768, -16385, -16384, -16384, 0, 0, 0, 0, 16383, 16383, 16384, 32767};
    int[] memory = random.ints(8, 0, edges.length).map(i -> edges[i]).toArray();
    int[] reflections = random.ints(8, -1, 2).map(sign -> 32767 * sign).toArray();
    int[] residual = {edges[random.nextInt(edges.length)]};
    byte[] state = Snapshot.save("", exchange -> exchange.values(memory));
    SynthesisFilter fast = new SynthesisFilter();
    SynthesisFilter saturating = new SynthesisFilter();
    Snapshot.restore("", state, fast);
    Snapshot.restore("", state, saturating);
    fast.filter(reflections, residual, new int[1], 0, 1);
    saturating.filterSaturating(reflections, residual, new int[1], 0, 1);
    assertThat(Snapshot.save("", fast)).isEqualTo(Snapshot.save("", saturating));
  }

  @Property(seed = "4", tries = 300)
  void pairedCorrelationsFindTheSameLag(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 22) int bits) {
    Random random = new Random(seed);
    int[] past = samples(random, 120, 1 << bits);
    int[] residual = samples(random, 40, 1 << bits);
    if (random.nextBoolean()) {
      System.arraycopy(past, random.nextInt(81), residual, 0, 40);
    }
    int peak = 0;
    for (int sample : residual) {
      peak = Math.max(peak, FixedPoint.magnitude16(sample));
    }
    int shift = Math.max(0, 6 - FixedPoint.headroom16(peak));
    int expected = 40;
    for (int lag = 40, best = 0; lag <= 120; lag++) {
      int sum = 0;
      for (int i = 0; i < 40; i++) {
        sum = FixedPoint.addProduct(sum, residual[i] >> shift, past[120 - lag + i]);
      }
      expected = sum > best ? lag : expected;
      best = Math.max(best, sum);
    }
    LagSearch search = new LagSearch();
    search.search(residual, 0, past, 120);
    assertThat(search.lag()).isEqualTo(expected);
  }

  /** Past 2^15 more and more of the samples are at a limit. */
  private static int[] samples(Random random, int count, int peak) {
    return random.ints(count, -peak, peak + 1).map(FixedPoint::clip16).toArray();
  }

  private static short[] ratioCodes(Random random) {
    short[] codes = new short[8];
    for (int i = 0; i < 8; i++) {
      codes[i] = (short) random.nextInt(1 << FrFrames.LAYOUT.width(i));
    }
    return codes;
  }
}
