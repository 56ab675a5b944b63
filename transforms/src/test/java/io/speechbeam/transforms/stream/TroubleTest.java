package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A call comes through a watched folder, a file for each chunk, with every kind of trouble at once.
 * A good frame must come out bit-exact, unless a later one had waited for it for the whole wait.
 */
class TroubleTest {
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();
  private static final List<Frame> CALL =
      Signals.encode(Signals.speech(1, 600), Codec.FR, DEFAULTS);
  private static final int CHUNK_MILLIS = 200;

  /** Jitter and a storage fault together stay below the wait of two seconds. */
  private static final int JITTER_MILLIS = 700;

  private static final int FAULT_MILLIS = 600;
  private static final int LATE_MILLIS = 9_000;

  private record Delivery(long time, FrameChunk chunk) {}

  @TempDir Path root;
  private final List<Delivery> deliveries = new ArrayList<>();

  /** When each true position first arrived, by a clock that stands while the job is down. */
  private final NavigableMap<Long, Long> arrivals = new TreeMap<>();

  private final List<String> rejections = new ArrayList<>();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyGoodFrameWithinTheWaitComesOut(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    plan(random);
    Path folder = Files.createDirectory(root.resolve("in"));
    Path away = root.resolve("away");
    WatchedFolder watched = new WatchedFolder(folder, false);
    Harness harness = new Harness(new Chain(Codec.ULAW, DEFAULTS), Limits.DEFAULTS);
    long faultEnds = -FAULT_MILLIS;
    int written = 0;

    for (long time = 0; time < CALL.size() * 20L + 2 * LATE_MILLIS; time += WatchedFolder.POLL) {
      if (time >= faultEnds + FAULT_MILLIS && random.nextInt(15) == 0) {
        faultEnds = time + random.nextInt(FAULT_MILLIS);
        if (random.nextBoolean()) {
          Files.move(folder, away);
        } else {
          watched.denied = location -> random.nextInt(4) > 0;
        }
      } else if (time >= faultEnds) {
        watched.denied = location -> false;
        if (Files.exists(away)) {
          Files.move(away, folder);
        }
      }
      for (; written < deliveries.size() && deliveries.get(written).time <= time; written++) {
        Files.write(
            (Files.exists(away) ? away : folder).resolve("%04d.avro".formatted(written)),
            AvroFiles.of(List.of(deliveries.get(written).chunk)));
      }
      if (random.nextInt(20) == 0) {
        watched.restore();
        harness.chain = new Chain(Codec.ULAW, DEFAULTS);
        harness.passDown(random.nextInt(4) == 0 ? 3_600_000 : 0);
      }
      for (FolderItem item : watched.poll()) {
        FrameChunk chunk = Messages.CHUNKS.decode(item.message);
        if (chunk.getPosition() < CALL.size()) {
          arrivals.putIfAbsent(chunk.getPosition(), time);
        }
        harness.play(List.of(chunk), 0);
      }
      harness.pass(WatchedFolder.POLL);
    }

    harness.pass(Limits.DEFAULTS.idleTimeout);
    List<Frame> used = new ArrayList<>(CALL);
    for (String late : harness.rejections().stream().filter(r -> r.startsWith("late")).toList()) {
      int position = Integer.parseInt(late.substring("late@".length()));
      long waitedSince = Collections.min(arrivals.tailMap((long) position).values());
      assertThat(arrivals.get((long) position) - waitedSince)
          .as(late)
          .isGreaterThanOrEqualTo(Limits.DEFAULTS.gapWait);
      lose(used, position);
    }
    assertThat(harness.frames()).isEqualTo(Signals.transcode(used, Codec.ULAW, DEFAULTS));
    assertThat(harness.rejections().stream().filter(reason -> !reason.startsWith("late")))
        .containsExactlyInAnyOrderElementsOf(rejections);
    assertThat(harness.held).isEmpty();
  }

  private void plan(Random random) {
    List<FrameChunk> chunks = Chunker.split("call", CALL, 10);
    for (int i = 0; i < chunks.size(); i++) {
      FrameChunk chunk = chunks.get(i);
      long due = (long) i * CHUNK_MILLIS;
      int fate = random.nextInt(30);
      if (fate == 0 && i > 0 && i < chunks.size() - 1) {
        deliveries.add(new Delivery(due + LATE_MILLIS, chunk));
        continue;
      }
      deliveries.add(new Delivery(due + random.nextInt(JITTER_MILLIS), chunk));
      if (fate < 4) {
        deliveries.add(new Delivery(due + random.nextInt(LATE_MILLIS), chunk));
      } else if (fate == 4) {
        deliveries.add(new Delivery(Math.max(0, due - random.nextInt(LATE_MILLIS)), chunk));
      } else if (fate == 5 && i < chunks.size() - 10) {
        // Each is far from the call and from the others, which would bear it out.
        long position = (1000L + 300L * i) * (random.nextBoolean() ? 1 : 1 << 20);
        deliveries.add(
            new Delivery(due, FrameChunk.newBuilder(chunk).setPosition(position).build()));
        rejections.add("stray@" + position);
      }
    }
    deliveries.sort(Comparator.comparingLong(Delivery::time));
  }

  private static void lose(List<Frame> frames, int position) {
    Collections.fill(
        frames.subList(position, position + 10), new Frame().set(Codec.FR, FrameType.LOST));
  }
}
