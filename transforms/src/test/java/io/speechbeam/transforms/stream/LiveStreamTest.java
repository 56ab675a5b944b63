package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveStreamTest {
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();

  private final List<Frame> frames = Signals.encode(Signals.speech(1, 60), Codec.PCM, DEFAULTS);
  private final List<FrameChunk> chunks = Chunker.split("call", frames, 10);
  private final Harness harness =
      new Harness(new Chain(null, DEFAULTS), Limits.DEFAULTS.withBufferFrames(30));

  @Test
  void aLateChunkBecomesADeadLetterThatHoldsIt() {
    harness.accept(chunks.get(0), chunks.get(2));
    harness.checkGaps(1999);
    assertThat(harness.frames()).hasSize(10);

    harness.checkGaps(2000);
    harness.accept(chunks.get(1), chunks.get(0), chunks.get(2));

    assertThat(lostFrames()).isEqualTo(10);
    assertThat(harness.frames()).hasSize(30);
    assertThat(harness.rejections()).containsExactly("late@10");
    assertThat(Messages.CHUNKS.decode(harness.deadLetters.get(0).getPayload().array()))
        .isEqualTo(chunks.get(1));
  }

  @Test
  void eachGapHasItsOwnWait() {
    harness.accept(List.of(chunks.get(0), chunks.get(2)), 0);
    harness.accept(List.of(chunks.get(4)), 1500);

    harness.checkGaps(2000);
    assertThat(harness.frames()).hasSize(30);
    harness.checkGaps(3499);
    assertThat(harness.frames()).hasSize(30);
    harness.checkGaps(3500);
    assertThat(harness.frames()).hasSize(50);
  }

  @Test
  void theIdleTimeoutEndsALongerWaitAndThenFreesTheStream() {
    Limits limits = Limits.DEFAULTS.withGapWait(60_000).withIdleTimeout(1000);
    Harness patient = new Harness(new Chain(null, DEFAULTS), limits);
    patient.accept(chunks.get(0), chunks.get(2));

    patient.event(stream -> stream.checkIdle(1000, 1000));
    patient.event(stream -> assertThat(stream.nextGapCheck(900)).isEqualTo(1000));
    patient.checkGaps(1000);
    patient.event(stream -> stream.checkIdle(1000, 1000));

    assertThat(patient.frames()).hasSize(30);
    assertThat(Progress.fromBytes(patient.stored).dormant).isTrue();
  }

  @Test
  void aFullBufferEndsTheWaitButDuplicatesDoNotFillIt() {
    for (int copy = 0; copy < 5; copy++) {
      harness.accept(chunks.get(1), chunks.get(2), chunks.get(3));
    }
    assertThat(harness.output).isEmpty();
    assertThat(harness.held).hasSize(3);

    harness.accept(chunks.get(5));

    assertThat(harness.frames()).hasSize(40);
    assertThat(lostFrames()).isEqualTo(10);
    assertThat(harness.held).hasSize(1);
  }

  @Test
  void downtimeDoesNotCountAsWaitingOrAsIdling() {
    harness.accept(chunks.get(0), chunks.get(2));
    long day = 86_400_000;

    harness.event(stream -> stream.checkGaps(500, day));
    harness.checkGaps(day + 5000);
    harness.accept(List.of(chunks.get(1)), day + 5000);
    harness.event(stream -> stream.checkIdle(day + 75_000, 2 * day));

    assertThat(harness.frames()).isEqualTo(frames.subList(0, 30));
    harness.event(stream -> assertThat(stream.isDormant()).isFalse());
  }

  @Test
  void afterTheEndMarkDuplicatesAreDroppedAndNewFramesRejected() {
    harness.accept(chunks, 0);
    harness.accept(chunks, 0);
    FrameChunk beyond = FrameChunk.newBuilder(chunks.get(1)).setPosition(70).build();
    harness.accept(beyond);

    assertThat(harness.output).isEqualTo(chunks);
    assertThat(harness.rejections()).containsExactly("after_end@70");
  }

  @Test
  void anotherRecordingUnderTheSameIdIsNotTakenForDuplicates() {
    harness.accept(chunks, 0);
    List<Frame> other = Signals.encode(Signals.speech(2, 60), Codec.PCM, DEFAULTS);

    harness.accept(Chunker.split("call", other, 20), 0);

    assertThat(harness.frames()).isEqualTo(frames);
    assertThat(harness.rejections()).containsExactly("conflict@0", "conflict@20", "conflict@40");
  }

  @Test
  void aStreamJoinedInProgressStartsAtItsFirstChunk() {
    FrameChunk first = FrameChunk.newBuilder(chunks.get(0)).setPosition(9000).build();
    FrameChunk second = FrameChunk.newBuilder(chunks.get(1)).setPosition(9010).build();

    harness.accept(first, second);
    harness.checkGaps(2000);
    harness.accept(chunks.get(1));

    assertThat(harness.output).containsExactly(first, second);
    assertThat(harness.rejections()).containsExactly("late@10");
  }

  @Test
  void eventTimesFollowThePositions() {
    Instant start = Instant.parse("2026-01-01T00:00:00Z");
    FrameChunk overlapping = Chunker.split("call", frames, 15).get(0);
    overlapping.setEventTime(start);
    chunks.get(3).setEventTime(start.plusMillis(600));

    harness.accept(chunks.get(0), overlapping, chunks.get(3));
    harness.checkGaps(2000);

    assertThat(harness.output)
        .extracting(FrameChunk::getEventTime)
        .containsExactly(null, start.plusMillis(200), start.plusMillis(300), start.plusMillis(600));
  }

  @Test
  void aJobResumedWithAnotherTargetGoesOnFromTheHomeState() {
    harness.chain = new Chain(Codec.ALAW, DEFAULTS);
    harness.accept(chunks.get(0));
    harness.chain = new Chain(Codec.FR, DEFAULTS);

    harness.accept(chunks.get(1));

    assertThat(harness.frames().subList(10, 20))
        .isEqualTo(Signals.transcode(frames.subList(10, 20), Codec.FR, DEFAULTS));
  }

  @Test
  void aGapInAmrWbTakesTheModeBeforeIt() {
    List<Frame> wide =
        Collections.nCopies(30, new Frame().set(FrameType.NO_DATA, AmrWbMode.MR885, 0));
    List<FrameChunk> cut = Chunker.split("call", wide, 10);

    harness.accept(cut.get(0), cut.get(2));
    harness.checkGaps(2000);

    assertThat(harness.frames().get(15))
        .isEqualTo(new Frame().set(FrameType.LOST, AmrWbMode.MR885, 0));
  }

  @Test
  void aJobResumedWithAnotherOutputRateGoesOn() {
    List<Frame> wide = Signals.transcode(frames, Codec.G722, DEFAULTS);
    List<FrameChunk> cut = Chunker.split("call", wide, 30);
    harness.chain = new Chain(Codec.PCM, DEFAULTS);
    harness.accept(cut.get(0));
    harness.chain = new Chain(Codec.PCM, DEFAULTS.withOutputRate(8000));

    harness.accept(cut.get(1));

    assertThat(harness.output).extracting(FrameChunk::getCodec).containsExactly("pcm-wb", "pcm");
  }

  @Test
  void theEndMarkFreesTheCodecs() {
    harness.chain = new Chain(Codec.FR, DEFAULTS);
    harness.accept(chunks.subList(0, 5), 0);
    assertThat(Progress.fromBytes(harness.stored).snapshot).isNotEmpty();

    harness.accept(chunks.get(5));

    assertThat(Progress.fromBytes(harness.stored).snapshot).isEmpty();
    assertThat(harness.stored).hasSizeLessThan(160);
  }

  private long lostFrames() {
    return harness.frames().stream().filter(frame -> frame.type() == FrameType.LOST).count();
  }
}
