package io.speechbeam.transforms.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A short, seeded run of the fuzz targets, which throw where a reader does anything but refuse. */
class MutationTest {
  private static final int ROUNDS = 60;

  private interface Reader {
    boolean isRead(byte[] data) throws IOException;
  }

  @Test
  void damagedAvroIsRefusedOrRead() throws IOException {
    mutate(Seeds.avro(), AvroFuzzer::isRead);
  }

  @Test
  void damagedBundlesAreRefusedOrRead() throws IOException {
    mutate(Seeds.bundles(), BundleFuzzer::isRead);
  }

  private static void mutate(List<byte[]> seeds, Reader reader) throws IOException {
    Random random = new Random(1);
    for (byte[] seed : seeds) {
      assertThat(reader.isRead(seed)).isTrue();
      int refused = 0;
      for (int round = 0; round < ROUNDS; round++) {
        byte[] data =
            Arrays.copyOf(seed, round % 3 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
        data[random.nextInt(data.length)] = (byte) random.nextInt();
        refused += reader.isRead(data) ? 0 : 1;
      }
      assertThat(refused).isBetween(1, ROUNDS - 1);
    }
  }
}
