package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.kernels.SynthesisKernels.COLUMNS;
import static io.speechbeam.codec.internal.kernels.SynthesisKernels.RESPONSE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Both implementations against the standards' step by step saturation, or against each other. */
class SynthesisKernelsTest {
  private static final SynthesisKernels PLAIN = Kernels.plain().synthesis();
  private static final SynthesisKernels ACTIVE = Kernels.active().synthesis();

  @Property(seed = "1", tries = 1000)
  void scalingKernelsSaturateAsTheStandardDoes(
      @ForAll long seed,
      @ForAll @IntRange(max = 32767) int gain,
      @ForAll @IntRange(max = 32767) int other,
      @ForAll @IntRange(min = 12, max = 14) int bits) {
    Random random = new Random(seed);
    int[] a = signal(random, 80);
    int[] b = signal(random, 40);
    check(
        b,
        (kernels, target) -> kernels.mix(a, gain, b, other, bits, target),
        n -> roundHigh(scale32(addProduct(product(a[n], gain), b[n], other), 15 - bits)));
    check(
        b,
        (kernels, target) -> kernels.emphasize(a, gain, 2 * other, b, target),
        n -> clip16(b[n] + roundHigh(product(times(a[n], gain), other))));
    check(
        b,
        (kernels, target) -> kernels.amplify(target, gain),
        n -> scale32(product(b[n], gain), 3) >> 16);
    check(
        b,
        (kernels, target) -> kernels.untilt(a, 7, gain, target, 0),
        n -> clip16(a[7 + n] - times(a[6 + n], gain)));
    check(
        b,
        (kernels, target) -> kernels.addScaled(a, 33, gain - other, target),
        n -> clip16(b[n] + times(a[33 + n], gain - other)));
  }

  @Property(seed = "2", tries = 1000)
  void energySaturatesAsTheStandardDoes(@ForAll long seed, @ForAll @IntRange(max = 2) int shift) {
    assertEnergy(signal(new Random(seed), 43), shift);
  }

  @Property(seed = "3", tries = 400)
  void energyIsExactUpToItsLimit(@ForAll @IntRange(max = 60) int rest) {
    // 32767² is 65535 short of the limit, which the 39 other samples pass from 41 on.
    int[] signal = new int[43];
    Arrays.fill(signal, rest);
    signal[20] = 32767;
    assertEnergy(signal, 0);
  }

  @Property(seed = "4", tries = 1000)
  void peakSeesExactlyItsRange(
      @ForAll @IntRange(min = 8, max = 60) int length, @ForAll @IntRange(max = 69) int place) {
    int[] signal = new int[70];
    signal[place] = -32768;
    int expected = place >= 3 && place < 3 + length ? 32768 : 0;
    assertThat(PLAIN.peak(signal, 3, length)).isEqualTo(expected);
    assertThat(ACTIVE.peak(signal, 3, length)).isEqualTo(expected);
  }

  @Property(seed = "5", tries = 500)
  void firFiltersAgree(@ForAll long seed, @ForAll @IntRange(min = 27, max = 100) int distance) {
    Random random = new Random(seed);
    int[] taps = signal(random, 20);
    int[] plain = signal(random, 140);
    int[] active = plain.clone();
    PLAIN.residual(taps, plain.clone(), 10, plain, 1);
    ACTIVE.residual(taps, active.clone(), 10, active, 1);
    PLAIN.interpolate(taps, plain, 100 - distance, 100);
    ACTIVE.interpolate(taps, active, 100 - distance, 100);
    assertThat(active).isEqualTo(plain);
  }

  @Property(seed = "6", tries = 500)
  void impulseMomentsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    int[] zeros = new int[RESPONSE * COLUMNS];
    int[] poles = new int[11 * COLUMNS];
    for (int row = 0; row < poles.length; row += COLUMNS) {
      System.arraycopy(signal(random, 4), 0, zeros, row, 4);
      System.arraycopy(signal(random, 4), 0, poles, row, 4);
    }
    int[] plain = new int[2 * COLUMNS];
    int[] active = new int[2 * COLUMNS];
    assertThat(ACTIVE.impulseMoments(zeros, poles, new int[32 * COLUMNS], active))
        .isEqualTo(PLAIN.impulseMoments(zeros, poles, new int[32 * COLUMNS], plain));
    assertThat(active).isEqualTo(plain);
  }

  private static void assertEnergy(int[] signal, int shift) {
    int expected = 0;
    for (int n = 3; n < 43; n++) {
      expected = addProduct(expected, signal[n] >> shift, signal[n] >> shift);
    }
    assertThat(PLAIN.energy(signal, 3, shift)).isEqualTo(expected);
    assertThat(ACTIVE.energy(signal, 3, shift)).isEqualTo(expected);
  }

  private static void check(
      int[] before, BiConsumer<SynthesisKernels, int[]> kernel, IntUnaryOperator expected) {
    for (SynthesisKernels kernels : List.of(PLAIN, ACTIVE)) {
      int[] target = before.clone();
      kernel.accept(kernels, target);
      assertThat(target).isEqualTo(IntStream.range(0, 40).map(expected).toArray());
    }
  }

  private static int[] signal(Random random, int length) {
    int peak = 1 << (8 + random.nextInt(10));
    return random.ints(length, -peak, peak).map(sample -> clip16(sample)).toArray();
  }
}
