package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_LANES;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_START;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LAGS;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LANES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/** The kernels in use agree with their plain twins, and those that limit with the standard. */
@PropertyDefaults(tries = 200)
class VselpKernelsTest {
  private static final VselpKernels PLAIN = Kernels.plain().vselp();
  private static final VselpKernels ACTIVE = Kernels.active().vselp();

  @Property(seed = "1")
  void sumsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    int[] x = values(random, 200);
    int at = random.nextInt(20);
    int count = LANES + random.nextInt(150);
    assertAgree(x, (kernels, out) -> kernels.peak(x, at, count));
    assertAgree(x, (kernels, out) -> kernels.dot(x, at, x, 3, count & -LANES));
    assertAgree(
        new int[LAGS + 16],
        (kernels, out) -> {
          kernels.fill(out, at, LAGS + 16);
          kernels.tabulateLags(x, at, x, 50, out);
          return 0;
        });
  }

  @Property(seed = "2")
  void energyIsTheLimitedSum(@ForAll long seed) {
    Random random = new Random(seed);
    int[] x = values(random, SUBFRAME + 1);
    x[1 + random.nextInt(SUBFRAME)] = value(random, random.nextBoolean() ? 16384 : 32768);
    int first = random.nextInt(2);
    int second = first + random.nextInt(2);
    int sum = 0;
    for (int n = 1; n <= SUBFRAME; n++) {
      sum = addProduct(sum, x[n] >> first, x[n] >> second);
    }
    assertEquals(sum, PLAIN.energy(x, 1, first, second));
    assertEquals(sum, ACTIVE.energy(x, 1, first, second));
  }

  @Property(seed = "3")
  void mixesAgree(@ForAll long seed) {
    Random random = new Random(seed);
    int[] x = values(random, 100);
    int[] gains = {random.nextInt(65535), value(random, 32768)};
    int[] shifts = {random.nextInt(16), random.nextInt(16)};
    assertAgree(
        new int[SUBFRAME + 2],
        (kernels, out) -> {
          kernels.mix(x, 1, gains[0], shifts[0], x, 50, gains[1], shifts[1], out, 2);
          return 0;
        });
  }

  @Property(seed = "4")
  void convolutionsAgreeAlsoWithFeedback(@ForAll long seed) {
    Random random = new Random(seed);
    int[] taps = values(random, 10);
    int[] x = values(random, 200);
    int count = LANES * (1 + random.nextInt(5));
    int step = random.nextBoolean() ? -1 : -LANES;
    assertAgree(x, (kernels, out) -> kernels.convolve(taps, x, 90, step, 11, x, 3, out, 1, count));
    int from = 100 - 9 - LANES - random.nextInt(30);
    assertAgree(
        x, (kernels, out) -> kernels.convolve(taps, out, from, 1, 15, x, 0, out, 100, count));
  }

  @Property(seed = "5")
  void banksAgree(@ForAll long seed) {
    Random random = new Random(seed);
    int lanes = 1 + random.nextInt(BANK_LANES);
    int[] bank = values(random, BANK);
    Arrays.setAll(bank, i -> i >= BANK_START && i % BANK_LANES < lanes ? bank[i] : 0);
    int[] gains = Arrays.copyOf(values(random, lanes), BANK_LANES);
    int[] scales = random.ints(BANK_LANES, 0, 16).map(bits -> 1 << bits).toArray();
    int[] x = values(random, BANK);
    int step = random.nextBoolean() ? 1 : BANK_LANES;
    assertAgree(new int[BANK], (kernels, out) -> kernels.synthesizeBank(x, bank, lanes, out));
    assertAgree(bank, (kernels, out) -> kernels.addToBank(x, 5, gains, scales, out, lanes));
    assertAgree(
        new int[BANK_LANES],
        (kernels, out) -> {
          kernels.correlateBank(x, 5, step, bank, lanes, out);
          return 0;
        });
  }

  @Property(seed = "6")
  void latticeLimitsEveryStep(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 16;
    int[] k = Arrays.stream(values(random, count)).map(r -> Math.max(r, -32767)).toArray();
    int[] p = values(random, count);
    int[] v = values(random, count);
    int[] w = values(random, count);
    int limit = random.nextBoolean() ? 0x4000 : Integer.MAX_VALUE;
    int[] expectedP = new int[count];
    int[] expectedV = new int[count];
    for (int i = 0; i < count; i++) {
      int square = timesRounded(k[i], k[i]);
      int sum = addProduct(addProduct(addProduct(0x8000, k[i], v[i]), k[i], w[i]), square, p[i]);
      expectedP[i] = p[i] >= limit ? 0x7FFF : subtractProduct(sum, p[i], -32768) >> 16;
      sum = addProduct(subtractProduct(0x8000, v[i], -32768), square, w[i]);
      expectedV[i] = addProduct(addProduct(sum, k[i], p[i]), k[i], p[i]) >> 16;
    }
    int[] out = new int[count];
    for (VselpKernels kernels : new VselpKernels[] {PLAIN, ACTIVE}) {
      kernels.latticeP(k, p, v, w, limit, out, count);
      assertArrayEquals(expectedP, out);
      kernels.latticeV(k, p, v, w, out, count);
      assertArrayEquals(expectedV, out);
    }
  }

  @Property(seed = "7")
  void codewordSearchesAgreeAlsoInTiesAndWithoutEnergy(@ForAll long seed) {
    Random random = new Random(seed);
    int[] c = values(random, 256);
    int[] g = values(random, 256);
    int[] table = new int[256];
    boolean positive = random.nextBoolean();
    Arrays.setAll(table, i -> ((positive ? g[i] & 0x7FFF : g[i]) << 16) + c[i]);
    int bit = random.nextInt(8);
    int[] order = IntStream.range(0, 64 << bit % 3).map(i -> i ^ i >> 1).toArray();
    assertAgree(table, (kernels, out) -> kernels.bestEntry(table, order));
    assertAgree(
        table,
        (kernels, out) -> {
          kernels.extendCodewords(out, bit, g, c.clone());
          return 0;
        });
  }

  private static void assertAgree(int[] before, ToIntBiFunction<VselpKernels, int[]> call) {
    int[] expected = before.clone();
    int[] actual = before.clone();
    assertEquals(call.applyAsInt(PLAIN, expected), call.applyAsInt(ACTIVE, actual));
    assertArrayEquals(expected, actual);
  }

  private static int[] values(Random random, int count) {
    int limit = 1 << Math.min(random.nextInt(24), 15);
    int[] values = new int[count];
    Arrays.setAll(values, i -> value(random, limit));
    return values;
  }

  /** Returns a value in [-limit, limit), half the time at one of its ends. */
  private static int value(Random random, int limit) {
    return Math.max(-limit, Math.min(random.nextInt(-2 * limit, 2 * limit), limit - 1));
  }
}
