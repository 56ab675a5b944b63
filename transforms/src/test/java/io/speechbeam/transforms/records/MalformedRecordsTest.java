package io.speechbeam.transforms.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameKind;
import io.speechbeam.schemas.FrameMode;
import io.speechbeam.schemas.FrameParameters;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MalformedRecordsTest {
  private final FrameChunk chunk = Chunker.split("call", StoredRecordsTest.frames(), 10).get(0);

  static Stream<Arguments> chunkFaults() {
    return Stream.of(
        ofChunk(c -> c.setVersion(2), "the record has version 2"),
        ofChunk(c -> c.setPosition(-1), "position -1 is not"),
        ofChunk(c -> c.setPosition(Long.MAX_VALUE), "is not between 0 and 2^48"),
        ofChunk(c -> c.setStreamId("x".repeat(5000)), "over 4,096 characters"),
        ofChunk(c -> c.setCodec("opus"), "unknown codec 'opus'"),
        ofChunk(c -> c.setCodec("efr"), "frame 0: a speech frame of GSM-EFR cannot have 12 bytes"),
        ofChunk(c -> c.getFrames().get(7).setBits(ByteBuffer.allocate(32)), "frame 7: a speech"),
        ofChunk(c -> c.getFrames().get(1).setMode(null), "frame 1: an AMR frame with bits needs"),
        ofChunk(c -> c.getFrames().get(1).setMode(FrameMode.UNKNOWN), "its mode is not one"),
        ofChunk(c -> c.getFrames().get(1).setKind(FrameKind.UNKNOWN), "its kind is not one"),
        ofChunk(
            c -> c.setFrames(Collections.nCopies(15_001, c.getFrames().get(0))),
            "the limit is 15000"));
  }

  static Stream<Arguments> parameterFaults() {
    return Stream.of(
        ofParameters(p -> p.getParameters().remove("LAG_2"), "the parameter LAG_2 is missing"),
        ofParameters(p -> p.getParameters().put("LAG_5", 1), "has no parameter 'LAG_5'"),
        ofParameters(p -> p.getParameters().put("LSF1", 256), "LSF1 is 256, not between 0 and 255"),
        ofParameters(p -> p.getParameters().put("LSF1", -1), "LSF1 is -1"),
        ofParameters(p -> p.setSamples(List.of(1)), "AMR-NB has no samples"),
        ofParameters(p -> p.setCodec("ulaw"), "mu-law has no parameters"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("chunkFaults")
  void aMalformedChunkGivesItsReason(Consumer<FrameChunk> fault, String reason) {
    fault.accept(chunk);

    assertThatThrownBy(() -> Chunks.check(chunk))
        .isInstanceOf(MalformedRecordException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("parameterFaults")
  void malformedParametersGiveTheirReason(Consumer<FrameParameters> fault, String reason) {
    FrameParameters record = ParameterRecords.of(chunk).get(0);
    fault.accept(record);

    assertThatThrownBy(() -> ParameterRecords.toFrame(record))
        .isInstanceOf(MalformedRecordException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void everyTruncationOfAMessageIsRefused() {
    byte[] message = Messages.CHUNKS.encode(chunk);

    for (int length = 0; length < message.length; length++) {
      byte[] cut = Arrays.copyOf(message, length);
      assertThatThrownBy(() -> Messages.CHUNKS.decode(cut))
          .isInstanceOf(MalformedRecordException.class);
    }
  }

  @Test
  void aHugeLengthAnywhereInAMessageIsNotBelieved() {
    byte[] huge = {(byte) 0xF0, (byte) 0xFF, (byte) 0xFF, (byte) 0xFF, 0x0E};
    Random random = new Random(1);
    int refused = 0;
    for (int at = 0; at < 200; at++) {
      byte[] message = Messages.CHUNKS.encode(chunk);
      System.arraycopy(huge, 0, message, at, huge.length);
      message[10 + random.nextInt(message.length - 10)] ^= (byte) (at % 2);

      Throwable thrown = catchThrowable(() -> Chunks.check(Messages.CHUNKS.decode(message)));

      if (thrown != null) {
        assertThat(thrown).isInstanceOf(MalformedRecordException.class);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  private static Arguments ofChunk(Consumer<FrameChunk> fault, String reason) {
    return arguments(fault, reason);
  }

  private static Arguments ofParameters(Consumer<FrameParameters> fault, String reason) {
    return arguments(fault, reason);
  }
}
