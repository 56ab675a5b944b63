package io.speechbeam.codec.internal.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
  /** Outputs this near an end see the silence beyond it, even at the lowest rate. */
  private static final int EDGE = 490;

  private static final int LENGTH = 2 * EDGE + 100;

  /** Any ripple, delay, image or noise counts as error. */
  @ParameterizedTest
  @ValueSource(ints = {1000, 6000, 7999, 8001, 11025, 16000, 22254, 44100, 48000, 191999})
  void passBandComesOutAsIfSampledAt8Khz(int rate) throws IOException {
    for (int step = 0; step <= 18; step++) {
      double hertz = 0.45 * Math.min(rate, 8000) * step / 18;
      assertThat(errorDecibels(rate, hertz, 1)).as("%s Hz", hertz).isLessThan(-85);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8400, 11025, 16000, 22254, 44100, 48000, 191999, 768000})
  void everythingFrom4KhzUpIsRejected(int rate) throws IOException {
    int steps = rate > 48000 ? 4 : 24;
    for (int step = 0; step <= steps; step++) {
      double hertz = 4000 + (rate / 2.0 - 4000) * Math.pow((double) step / steps, 4);
      assertThat(errorDecibels(rate, hertz, 0)).as("%s Hz", hertz).isLessThan(-90);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 7999, 44100, 44101})
  void sizesOfReadsDoNotMatter(int rate) throws IOException {
    float[] input = noise(20_000);
    Random random = new Random(rate);
    float[] whole = resample(input, rate, () -> Integer.MAX_VALUE);
    assertThat(Arrays.mismatch(resample(input, rate, () -> 1), whole)).isEqualTo(-1);
    assertThat(Arrays.mismatch(resample(input, rate, () -> 1 + random.nextInt(999)), whole))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 11025, 48000, 767_999})
  void durationIsKeptAndRoundedUp(int rate) throws IOException {
    for (int length : new int[] {0, 1, 2, 441, 4096, 4455, 9999}) {
      assertThat(resample(new float[length], rate, () -> 500))
          .hasSize((length * 8000 + rate - 1) / rate);
    }
  }

  /** The same on every JVM and in every release. */
  @Test
  void resultIsFixedToTheLastBit() throws IOException {
    assertThat(Arrays.hashCode(resample(noise(5000), 44100, () -> 160))).isEqualTo(40688376);
    assertThat(Arrays.hashCode(resample(noise(5000), 22254, () -> 160))).isEqualTo(-1764025824);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 999, 768_001})
  void ratesPastTheLimitsAreRefused(int rate) {
    assertThatIllegalArgumentException().isThrownBy(() -> new Resampler((t, o, l) -> 0, rate));
  }

  private static double errorDecibels(int rate, double hertz, double gain) throws IOException {
    float[] input = new float[(int) ((long) LENGTH * rate / 8000)];
    for (int i = 0; i < input.length; i++) {
      input[i] = (float) Math.cos(2 * Math.PI * hertz * i / rate);
    }
    float[] output = resample(input, rate, () -> 4000);
    double worst = 0;
    for (int i = EDGE; i < LENGTH - EDGE; i++) {
      double ideal = gain * Math.cos(2 * Math.PI * hertz * i / 8000);
      worst = Math.max(worst, Math.abs(output[i] - ideal));
    }
    return 20 * Math.log10(worst);
  }

  private static float[] noise(int length) {
    Random random = new Random(7);
    float[] samples = new float[length];
    for (int i = 0; i < length; i++) {
      samples[i] = (short) random.nextInt();
    }
    return samples;
  }

  private static float[] resample(float[] input, int rate, IntSupplier sizes) throws IOException {
    int[] next = {0};
    SampleSource source =
        (target, offset, length) -> {
          int count = Math.min(Math.min(length, sizes.getAsInt()), input.length - next[0]);
          System.arraycopy(input, next[0], target, offset, count);
          next[0] += count;
          return count;
        };
    Resampler resampler = new Resampler(source, rate);
    float[] output = new float[8 * input.length + 2];
    int done = 0;
    for (int count = 1; count > 0; done += count) {
      count = resampler.read(output, done, Math.min(sizes.getAsInt(), output.length - done));
    }
    assertThat(resampler.read(output, done, 1)).isZero();
    return Arrays.copyOf(output, done);
  }
}
