package io.speechbeam.codec.fuzz;

import static io.speechbeam.codec.fuzz.Target.PREFIX;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged files of every format give frames or a refusal, never a crash or a hang. */
class MutationTest {
  /** {@code -Dmutations=N} tries more for each target. */
  private static final int MUTATIONS = Integer.getInteger("mutations", 1500);

  /** More than the gaps that the limits let a few streams have: a reader that does not end. */
  private static final long ENDLESS = 20_000_000;

  /** These are read by the same code as a format that a target names. */
  private static final String SHARING_A_PARSER = "(wav|au|3gp|g726)-.*|mp4.*|amr-wb";

  private static final int[] EDGES = {
    0,
    1,
    2,
    7,
    8,
    16,
    255,
    0x7FFF,
    0xFFFF,
    1 << 20,
    1 << 30,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    -2,
    -1
  };

  @Test
  void everyFormatHasATarget() {
    List<String> covered = Stream.of(Target.values()).flatMap(t -> t.names.stream()).toList();
    assertThat(Formats.builtIn().list())
        .extracting(Format::name)
        .allMatch(name -> covered.contains(name) || name.matches(SHARING_A_PARSER));
  }

  @ParameterizedTest
  @EnumSource
  void seedsAreReadable(Target target) throws IOException {
    List<byte[]> seeds = Seeds.of(target);
    for (int i = 0; i < seeds.size(); i++) {
      assertThat(target.parse(seeds.get(i), ENDLESS)).as("seed %d", i).isPositive();
    }
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void mutantsGiveFramesOrARefusal(Target target) throws IOException {
    List<byte[]> seeds = Seeds.of(target);
    Random random = new Random(target.name().hashCode());
    int refused = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      byte[] data = seeds.get(i % seeds.size()).clone();
      data[1] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
      data[2] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
      for (int changes = 1 + random.nextInt(4); changes > 0 && data.length > PREFIX; changes--) {
        data = mutate(data, random);
      }
      try {
        long frames = target.parse(data, ENDLESS);
        assertThat(frames).isLessThan(ENDLESS);
        refused += frames < 0 ? 1 : 0;
      } catch (IOException | RuntimeException | Error e) {
        throw new AssertionError(
            "mutant " + i + ": " + Base64.getEncoder().encodeToString(data), e);
      }
    }
    assertThat(refused).isBetween(MUTATIONS / 100, MUTATIONS * 9 / 10);
  }

  private static byte[] mutate(byte[] data, Random random) {
    int span = random.nextBoolean() ? Math.min(80, data.length - PREFIX) : data.length - PREFIX;
    int at = PREFIX + random.nextInt(span);
    int length = 1 + random.nextInt(64);
    int edge = EDGES[random.nextInt(EDGES.length)];
    int field = PREFIX + (at - PREFIX) / 4 * 4;
    return switch (random.nextInt(9)) {
      case 0 -> Blobs.overwrite(data, at, new byte[] {(byte) (data[at] ^ 1 << random.nextInt(8))});
      case 1 -> Blobs.overwrite(data, at, new byte[] {(byte) random.nextInt()});
      case 2 -> Blobs.overwrite(data, field, Blobs.words(edge));
      case 3 -> Blobs.overwrite(data, field, Blobs.words(Integer.reverseBytes(edge)));
      case 4 -> Blobs.overwrite(data, at, Blobs.noise(random.nextLong(), length));
      case 5 -> Blobs.overwrite(data, at, Blobs.filled(edge, length));
      case 6 -> Blobs.splice(data, at, length, new byte[0]);
      case 7 -> Blobs.splice(data, field, 0, Arrays.copyOfRange(data, at, at + length));
      default -> Arrays.copyOf(data, at);
    };
  }
}
