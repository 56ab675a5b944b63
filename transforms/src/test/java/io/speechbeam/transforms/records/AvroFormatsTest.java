package io.speechbeam.transforms.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Recording;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.InMemory;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = {"avro", "avro-parameters"})
  void everyFrameSurvivesAndContentTellsTheFormat(String format) throws IOException {
    List<Frame> frames = RandomFrames.ofEveryCodec(1, 300);
    byte[] file = AvroFiles.write(frames, format);
    Input input = Input.of("misnamed.wav", file);

    Recording recording = AvroFiles.open(input);

    assertThat(recording.format().name()).isEqualTo(format);
    assertThat(recording.streams()).extracting(AudioStream::id).containsExactly("");
    assertThat(InMemory.frames(recording.streams().get(0))).isEqualTo(frames);
    assertThat(input.warnings().list()).isEmpty();
    assertThat(AvroFiles.write(frames, format)).isEqualTo(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "avro-parameters"})
  void anEmptyRecordingStaysEmpty(String format) throws IOException {
    Input input = Input.of("empty", AvroFiles.write(List.of(), format));

    assertThat(AvroFiles.read(input)).isEmpty();
    assertThat(input.warnings().list()).isEmpty();
  }

  @Property(tries = 20, seed = "4")
  void interleavedShuffledAndRepeatedStreamsComeApart(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<List<Frame>> streams = new ArrayList<>();
    List<FrameChunk> chunks = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      streams.add(RandomFrames.ofEveryCodec(seed + i, 9));
      for (int copy = 0; copy < 2; copy++) {
        chunks.addAll(Chunker.split("s" + i, streams.get(i), 1 + random.nextInt(12)));
      }
    }
    Collections.shuffle(chunks, random);
    Input input = Input.of("archive", AvroFiles.of(chunks));

    List<AudioStream> found = AvroFiles.open(input).streams();

    assertThat(found).extracting(AudioStream::id).containsExactly("s0", "s1", "s2", "s3");
    try (ChunkSorter spilling = new ChunkSorter(5000)) {
      for (FrameChunk chunk : chunks) {
        spilling.add(chunk);
      }
      for (int i = 3; i >= 0; i--) {
        assertThat(InMemory.frames(found.get(i))).isEqualTo(streams.get(i));
        OrderedFrames merged = new OrderedFrames(spilling.take("s" + i), input.warnings()::note);
        assertThat(InMemory.frames(AudioStream.only(Codec.PCM, "", merged).get(0)))
            .isEqualTo(streams.get(i));
      }
    }
    assertThat(input.warnings().list()).isEmpty();
  }

  @Test
  void missingChunksBecomeLostFramesInTheModeBeforeThem() throws IOException {
    List<Frame> frames = RandomFrames.of(2, Codec.AMR, 40);
    List<FrameChunk> chunks = Chunker.split("a", frames, 10);
    Input input = Input.of("gaps", AvroFiles.of(List.of(chunks.get(3), chunks.get(1))));

    List<Frame> read = AvroFiles.read(input);

    for (int i = 0; i < 10; i++) {
      frames.get(i).set(Codec.AMR, FrameType.LOST, frames.get(10).mode(), 0);
      frames.get(20 + i).set(Codec.AMR, FrameType.LOST, frames.get(19).mode(), 0);
    }
    assertThat(read).isEqualTo(frames);
    assertThat(input.warnings().list())
        .containsExactly(
            "stream 'a' lacks 20 frames in 2 gaps, from frame 0 on; they count as lost");
  }

  @Test
  void aLateStartIsNotFilledAndALongGapIsCapped() throws IOException {
    List<FrameChunk> chunks = Chunker.split("a", RandomFrames.of(3, Codec.HR, 20), 10);
    chunks.get(0).setPosition(501);
    chunks.get(1).setPosition(1L << 40);
    chunks.get(1).setEndOfStream(false);
    Input input = Input.of("gaps", AvroFiles.of(chunks));

    assertThat(AvroFiles.read(input)).hasSize(15_020);
    assertThat(String.join("\n", input.warnings().list()))
        .contains("starts at frame 501", "only 15000 lost frames", "has no end mark");
  }

  @Test
  void twoRecordingsUnderOneIdAreReported() throws IOException {
    List<Frame> first = RandomFrames.of(4, Codec.EFR, 10);
    List<FrameChunk> chunks = Chunker.split("a", first, 10);
    chunks.addAll(Chunker.split("a", RandomFrames.of(5, Codec.EFR, 10), 10));
    Input input = Input.of("clash", AvroFiles.of(chunks));

    assertThat(AvroFiles.read(input)).isEqualTo(first);
    assertThat(input.warnings().list())
        .containsExactly("stream 'a' has different frames at position 0; the first is kept");
  }

  @Test
  void listingAndDetectionNeedNeitherAvroNorBeam() throws Exception {
    URL[] ownClasses = {location(AvroFormats.class), location(Formats.class)};
    try (URLClassLoader bare =
        new URLClassLoader(ownClasses, ClassLoader.getPlatformClassLoader())) {
      Object formats =
          bare.loadClass(AvroFormats.class.getName()).getMethod("withBuiltIn").invoke(null);
      Object format =
          formats.getClass().getMethod("named", String.class).invoke(formats, "avro-parameters");
      var recognizes = format.getClass().getInterfaces()[0].getMethod("recognizes", byte[].class);

      assertThat(recognizes.invoke(format, AvroFiles.write(List.of(), "avro-parameters")))
          .isEqualTo(true);
    }
  }

  private static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
