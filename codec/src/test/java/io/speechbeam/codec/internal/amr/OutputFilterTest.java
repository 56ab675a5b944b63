package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class OutputFilterTest {
  @Property(seed = "1", tries = 500)
  void oneLimitEqualsSaturatingAfterEveryStep(
      @ForAll long seed,
      @ForAll @IntRange(max = 3275) int step,
      @ForAll @IntRange(min = 1, max = 32768) int peak) {
    Random random = new Random(seed);
    int[] shaped = new int[170];
    int hold = 1 + random.nextInt(60);
    for (int n = 10; n < shaped.length; n++) {
      shaped[n] = random.nextInt(hold) == 0 ? random.nextInt(-peak, peak) : shaped[n - 1];
    }
    short[] actual = new short[160];
    OutputFilter filter = new OutputFilter();
    for (int at = 0, gain = 4096; at < actual.length; at += 40) {
      gain = filter.scale(shaped, gain, step, actual, at);
    }

    short[] expected = new short[160];
    int[] x = new int[162];
    int[] y = new int[162];
    for (int n = 0, gain = 4096; n < expected.length; n++) {
      gain = ((gain * 29491) >> 15) + step;
      x[n + 2] = scale32(product(shaped[10 + n], gain), 3) >> 16;
      int sum = sum32(times16(y[n + 1], 15836), times16(y[n], -7667));
      sum = addProduct(addProduct(addProduct(sum, x[n + 2], 7699), x[n + 1], -15398), x[n], 7699);
      y[n + 2] = scale32(sum, 2);
      expected[n] = (short) (roundHigh(scale32(y[n + 2], 1)) & ~7);
    }
    assertThat(actual).isEqualTo(expected);
  }
}
