package io.speechbeam.transforms.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameParameters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records of version 1, which every release must read. The fixtures are never written again. */
public class StoredRecordsTest {
  public static byte[] fixture(String name) throws IOException {
    try (InputStream in = StoredRecordsTest.class.getResourceAsStream("/stored/v1/" + name)) {
      return in.readAllBytes();
    }
  }

  static List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    for (int mode = 0; mode < 8; mode++) {
      frames.add(frame(Codec.AMR, FrameType.SPEECH, AmrMode.ofIndex(mode), 0, 3));
    }
    frames.add(frame(Codec.AMR, FrameType.SID_UPDATE, AmrMode.MR59, 0, 3));
    frames.add(new Frame().set(Codec.AMR, FrameType.NO_DATA, AmrMode.MR59, 0));
    frames.add(frame(Codec.EFR, FrameType.SPEECH_BAD, AmrMode.MR122, 8, 3));
    frames.add(frame(Codec.HR, FrameType.SPEECH_DEGRADED, AmrMode.MR122, 1, 3));
    frames.add(frame(Codec.HR, FrameType.SPEECH, AmrMode.MR122, 2, 4));
    frames.add(frame(Codec.FR, FrameType.SID_BAD, AmrMode.MR122, 20, 3));
    frames.add(new Frame().set(Codec.ALAW, FrameType.LOST));
    frames.add(frame(Codec.ULAW, FrameType.SPEECH, AmrMode.MR122, 0, 3));
    frames.add(frame(Codec.PCM, FrameType.SPEECH, AmrMode.MR122, 0, -77));
    frames.get(frames.size() - 1).set(Codec.PCM, FrameType.SPEECH, 33);
    return frames;
  }

  private static Frame frame(Codec codec, FrameType type, AmrMode mode, int flags, int step) {
    Frame frame = new Frame().set(codec, type, mode, 0);
    for (int i = 0; i < frame.layout().size(); i++) {
      frame.values()[i] = (short) (step * (i + 1) & ((1 << frame.layout().width(i)) - 1));
    }
    frame.set(codec, type, mode, frame.layout().size()).setFlags(flags);
    return frame;
  }

  @ParameterizedTest
  @ValueSource(strings = {"chunks.avro", "parameters.avro"})
  void storedFilesOpenWhole(String name) throws IOException {
    Input input = Input.of(name, fixture(name));

    assertThat(AvroFiles.read(input)).isEqualTo(frames());
    assertThat(input.warnings().list()).isEmpty();
  }

  @Test
  void theGeneratedClassesStillDecodeTheirStoredMessages() throws IOException {
    FrameChunk chunk = FrameChunk.fromByteBuffer(ByteBuffer.wrap(fixture("chunk-message.bin")));
    FrameParameters parameters =
        FrameParameters.getDecoder().decode(fixture("parameters-message.bin"));

    assertThat(chunk).isEqualTo(Messages.CHUNKS.decode(fixture("chunk-message.bin")));
    assertThat(chunk.getFrames().get(0).getMode()).hasToString("MR475");
    assertThat(parameters.getMode()).hasToString("MR475");
  }

  @Test
  void storedMessagesOpenWhole() throws IOException {
    DeadLetter letter = Messages.DEAD_LETTERS.decode(fixture("dead-letter.bin"));
    FrameChunk chunk = Messages.CHUNKS.decode(letter.getPayload().array());

    assertThat(letter)
        .extracting("reason", "detail", "streamId", "position", "origin")
        .containsExactly("late", "too late", "call", 0L, null);
    assertThat(Chunks.frames(chunk)).isEqualTo(frames().subList(0, 10));
    assertThat(chunk.getEventTime()).isEqualTo(Instant.parse("2026-01-01T00:00:00Z"));
  }

  @Test
  void messagesAreAvrosSingleObjectEncoding() throws IOException {
    FrameChunk chunk = Chunker.split("call", frames(), 10).get(0);

    assertThat(Messages.CHUNKS.encode(chunk)).isEqualTo(chunk.toByteBuffer().array());
  }

  @Test
  void everyFieldIsDocumented() {
    Schema chunk = FrameChunk.getClassSchema();
    Schema frame = chunk.getField("frames").schema().getElementType();

    assertThat(List.of(chunk, frame, FrameParameters.getClassSchema(), DeadLetter.getClassSchema()))
        .flatMap(Schema::getFields)
        .allSatisfy(field -> assertThat(field.doc()).as(field.name()).isNotBlank());
  }
}
