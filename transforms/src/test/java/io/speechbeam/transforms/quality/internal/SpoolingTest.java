package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpoolingTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "10, 10", "30, 28", "50, 48", "100001, 95001"})
  void trimmedMeanIsThatOfTheSortedValues(int count, int kept) throws IOException {
    double[] values =
        new Random(count).doubles(count, -1, 3).map(value -> (float) Math.min(value, 2)).toArray();
    try (TrimmedMean mean = new TrimmedMean()) {
      for (double value : values) {
        mean.add(value);
      }
      double expected = Arrays.stream(values).sorted().limit(kept).average().orElseThrow();
      assertThat(mean.mean()).isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void samplesComeBackFromFileAndMemoryWithZerosAround() throws IOException {
    short[] samples = new short[5_000_001];
    Random random = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (short) random.nextInt();
    }
    try (SampleStore store = new SampleStore(8000)) {
      store.append(samples, 0, 77);
      store.append(samples, 77, samples.length - 77);
      short[] read = new short[samples.length + 20];
      Arrays.fill(read, (short) 1);
      store.read(-10, read, read.length);
      short[] expected = new short[read.length];
      System.arraycopy(samples, 0, expected, 10, samples.length);
      assertThat(Arrays.mismatch(read, expected)).isEqualTo(-1);
    }
  }
}
