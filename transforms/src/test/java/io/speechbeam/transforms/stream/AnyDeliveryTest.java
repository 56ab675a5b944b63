package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** However a stream is cut, shuffled, repeated and thinned, the sequential result comes out. */
class AnyDeliveryTest {
  private static final int FRAMES = 90;
  private static final int SEEDS = 2;

  /** Every codec is a source three times and a target three times, once of itself. */
  static Stream<Arguments> pairsOfCodecs() {
    List<Codec> all = List.of(Codec.values());
    return all.stream()
        .flatMap(
            from ->
                Stream.of(0, 1, 7)
                    .map(
                        step ->
                            Arguments.of(from, all.get((all.indexOf(from) + step) % all.size()))));
  }

  @ParameterizedTest
  @MethodSource("pairsOfCodecs")
  void rechunkedShuffledAndDuplicated(Codec from, Codec to) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = random(from, to, seed);
      EncoderSettings settings = settings(random);
      List<Frame> source = source(from, random);
      List<FrameChunk> chunks = cut(source, random);
      chunks.addAll(cut(source, random));
      chunks.addAll(List.copyOf(chunks.subList(0, chunks.size() / 2)));
      Collections.shuffle(chunks, random);

      Harness live = deliver(chunks, new Chain(to, settings), false);
      Harness batch = deliver(chunks, new Chain(to, settings), true);

      List<Frame> expected = Signals.transcode(source, to, settings);
      assertWhole(live, expected, seed);
      assertWhole(batch, expected, seed);
    }
  }

  @ParameterizedTest
  @MethodSource("pairsOfCodecs")
  void droppedChunksAreConcealedAsInAFile(Codec from, Codec to) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = random(from, to, seed);
      EncoderSettings settings = settings(random);
      List<FrameChunk> chunks = cut(source(from, random), random);
      chunks.remove(random.nextInt(chunks.size() - 1));
      chunks.removeIf(chunk -> !chunk.getEndOfStream() && random.nextInt(5) == 0);
      List<Frame> received = withLostFrames(chunks);
      Collections.shuffle(chunks, random);

      Harness live = deliver(chunks, new Chain(to, settings), false);
      live.checkGaps(Limits.DEFAULTS.gapWait);
      Harness batch = deliver(chunks, new Chain(to, settings), true);

      List<Frame> expected = Signals.transcode(received, to, settings);
      assertWhole(live, expected, seed);
      assertWhole(batch, expected, seed);
      assertThat(AvroFiles.read(Input.of("file", AvroFiles.of(chunks)))).isEqualTo(received);
    }
  }

  private static Random random(Codec from, Codec to, int seed) {
    return new Random((from.id() + to.id() + seed).hashCode());
  }

  private static EncoderSettings settings(Random random) {
    EncoderSettings settings = EncoderSettings.defaults().withDtx(random.nextBoolean());
    List<AmrMode> modes = random.ints(FRAMES, 0, 8).mapToObj(AmrMode::ofIndex).toList();
    List<AmrWbMode> wide = random.ints(FRAMES, 0, 9).mapToObj(AmrWbMode::ofIndex).toList();
    return switch (random.nextInt(5)) {
      case 0 -> settings.withModes(modes);
      case 1 -> settings.withWideModes(wide);
      case 2 -> settings.withOutputRate(random.nextBoolean() ? 8000 : 16000);
      case 3 -> EncoderSettings.defaults().withRepack(true);
      default -> settings;
    };
  }

  /** Speech with a pause and homing frames, which ends in another codec and a short frame. */
  private static List<Frame> source(Codec codec, Random random) {
    short[] pcm = Signals.withHoming(Signals.speech(random.nextLong(), FRAMES), 20, 3);
    List<Frame> frames = Signals.encode(pcm, codec, settings(random));
    Codec other = List.of(Codec.values()).get(random.nextInt(Codec.values().length));
    frames.addAll(Signals.encode(Signals.speech(1, 5), other, EncoderSettings.defaults()));
    frames.addAll(Signals.encode(new short[72], Codec.PCM, EncoderSettings.defaults()));
    return frames;
  }

  private static List<FrameChunk> cut(List<Frame> frames, Random random) {
    Chunker chunker = new Chunker("call", 15);
    List<FrameChunk> chunks = new ArrayList<>();
    for (Frame frame : frames) {
      chunks.add(chunker.add(frame));
      chunks.add(random.nextInt(6) == 0 ? chunker.flush() : null);
    }
    chunks.add(chunker.finish());
    chunks.removeIf(chunk -> chunk == null);
    return chunks;
  }

  private static List<Frame> withLostFrames(List<FrameChunk> ordered) {
    List<Frame> frames = new ArrayList<>();
    for (FrameChunk chunk : ordered) {
      while (frames.size() < chunk.getPosition()) {
        Frame like = frames.isEmpty() ? Chunks.frames(chunk).get(0) : frames.get(frames.size() - 1);
        frames.add(
            like.codec() == Codec.AMR_WB
                ? new Frame().set(FrameType.LOST, like.wideMode(), 0)
                : new Frame().set(like.codec(), FrameType.LOST, like.mode(), 0));
      }
      frames.addAll(Chunks.frames(chunk));
    }
    return frames;
  }

  /** The live buffer just holds the stream once; the batch one may hold nothing, and must. */
  private static Harness deliver(List<FrameChunk> chunks, Chain chain, boolean bounded) {
    Harness harness = new Harness(chain, Limits.DEFAULTS.withBufferFrames(bounded ? 0 : 100));
    if (bounded) {
      chunks.forEach(chunk -> harness.event(stream -> stream.takeOrHold(chunk, 0)));
      harness.event(LiveStream::finishBounded);
    } else {
      harness.accept(chunks, 0);
    }
    return harness;
  }

  private static void assertWhole(Harness harness, List<Frame> expected, int seed) {
    assertThat(harness.frames()).as("seed %d", seed).isEqualTo(expected);
    assertThat(harness.deadLetters).isEmpty();
    assertThat(harness.held).isEmpty();
    long position = 0;
    for (FrameChunk chunk : harness.output) {
      assertThat(chunk.getPosition()).isEqualTo(position);
      position = Chunks.end(chunk);
    }
    assertThat(harness.output.stream().filter(FrameChunk::getEndOfStream))
        .containsExactly(harness.output.get(harness.output.size() - 1));
  }
}
