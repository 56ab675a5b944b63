package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.testing.TestStream;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.WithTimestamps;
import org.apache.beam.sdk.transforms.windowing.FixedWindows;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.KV;
import org.joda.time.Duration;
import org.joda.time.Instant;
import org.junit.jupiter.api.Test;

/** The transform on a runner: bounded input, and the timers under a test clock. */
class TranscodeStreamsTest {
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();
  private static final TranscodeStreams TO_PCM =
      TranscodeStreams.to(Codec.PCM)
          .withGapWait(Duration.standardSeconds(2))
          .withIdleTimeout(Duration.standardSeconds(8))
          .withRetention(Duration.standardSeconds(8));

  /** What the pipeline of the running test has put out. PAssert would triple the test's time. */
  private static final Queue<Object> OUTPUT = new ConcurrentLinkedQueue<>();

  private final Pipeline pipeline =
      Pipeline.create(PipelineOptionsFactory.fromArgs("--targetParallelism=1").create());
  private final List<Frame> frames = Signals.encode(Signals.speech(1, 40), Codec.FR, DEFAULTS);
  private final List<FrameChunk> chunks = Chunker.split("call", frames, 10);
  private TestStream.Builder<FrameChunk> events =
      TestStream.create(RecordCoders.chunks()).advanceWatermarkTo(Instant.ofEpochMilli(0));

  @Test
  void aBoundedInputIgnoresWindowsTheWaitAndTheBufferLimit() {
    short[] pcm = Signals.withHoming(Signals.speech(2, 200), 50, 2);
    List<Frame> source = Signals.encode(pcm, Codec.PCM, DEFAULTS);
    List<FrameChunk> input = Chunker.split("long", source, 5);
    input.addAll(List.copyOf(input));
    input.addAll(List.of(chunks.get(0), chunks.get(2), chunks.get(3)));
    Collections.shuffle(input, new Random(1));

    StreamResult result =
        pipeline
            .apply(Create.of(input))
            .apply(WithTimestamps.of(chunk -> Instant.ofEpochMilli(chunk.getPosition() * 20)))
            .apply(Window.into(FixedWindows.of(Duration.standardSeconds(1))))
            .apply(
                TranscodeStreams.to(Codec.HR).withBufferLimit(0).withGapWait(Duration.millis(1)));

    List<FrameChunk> expected =
        Chunker.split("long", Signals.transcode(source, Codec.HR, DEFAULTS), 5);
    expected.addAll(Chunker.split("call", Signals.transcode(lose(10, 20), Codec.HR, DEFAULTS), 10));
    assertThat(run(result, expected))
        .containsEntry("duplicate_chunks", 40L)
        .containsEntry("homing_resets", 2L)
        .containsEntry("frames_speech", 230L)
        .containsEntry("frames_lost", 10L)
        .containsEntry("gaps", 1L);
  }

  @Test
  void aChunkWithinTheWaitIsUsedAndOneAfterItIsLate() {
    add(chunks.get(1));
    pass(1500);
    add(chunks.get(0), chunks.get(3));
    pass(2500);
    add(chunks.get(2));

    assertThat(run(live(), decoded(lose(20, 30)), "late"))
        .containsEntry("gap_frames", 10L)
        .containsEntry("dead_letters_late", 1L)
        .containsEntry("streams_ended", 1L);
  }

  @Test
  void aJumpOfTheClockConcealsNothing() {
    add(chunks.get(0), chunks.get(2));
    events = events.advanceProcessingTime(Duration.standardHours(5));
    pass(3000);
    add(chunks.get(1), chunks.get(3));

    assertThat(run(live(), decoded(frames))).doesNotContainKeys("gaps", "streams_resumed");
  }

  @Test
  void anIdleStreamResumesAtItsPositionWithItsCodecsAtHome() {
    add(chunks.get(0));
    pass(7000);
    add(chunks.get(1));
    pass(9000);
    add(chunks.get(1), chunks.get(2), chunks.get(3));

    List<Frame> expected = Signals.transcode(frames.subList(0, 20), Codec.PCM, DEFAULTS);
    expected.addAll(Signals.transcode(frames.subList(20, 40), Codec.PCM, DEFAULTS));
    assertThat(run(live(), Chunker.split("call", expected, 10)))
        .containsEntry("streams_idled", 1L)
        .containsEntry("streams_resumed", 1L)
        .containsEntry("duplicate_chunks", 1L);
  }

  @Test
  void anEndedStreamIsRememberedForTheRetentionAndThenForgotten() {
    chunks.forEach(this::add);
    pass(7000);
    add(chunks.get(2));
    pass(9000);
    add(chunks.get(0));

    List<FrameChunk> expected = decoded(frames);
    expected.add(expected.get(0));
    assertThat(run(live(), expected))
        .containsEntry("duplicate_chunks", 1L)
        .containsEntry("streams_started", 2L);
  }

  @Test
  void theEndOfAnUnboundedInputFlushesWhatWaits() {
    add(chunks.get(0), chunks.get(3));

    List<FrameChunk> all = decoded(lose(10, 30));
    all.get(1).getFrames().addAll(all.remove(2).getFrames());
    run(live(), all);
  }

  @Test
  void undecodableAndMalformedMessagesBecomeDeadLetters() {
    chunks.get(3).getFrames().get(4).setBits(ByteBuffer.allocate(5));
    StreamResult decoded =
        pipeline
            .apply(
                Create.of(
                    KV.of("in/0@0", new byte[] {1, 2, 3}),
                    KV.of("in/0@1", Messages.CHUNKS.encode(chunks.get(3)))))
            .apply(DecodeChunks.create());
    decoded.deadLetters().apply("Undecodable", ParDo.of(new Keep<>()));

    assertThat(run(decoded.chunks().apply(TO_PCM), List.of(), "undecodable", "malformed"))
        .containsEntry("dead_letters", 2L);
  }

  @Test
  void impossibleLimitsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TO_PCM.withGapWait(Duration.ZERO))
        .withMessageContaining("gap wait");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TO_PCM.withBufferLimit(-1))
        .withMessageContaining("buffer limit");
  }

  private void add(FrameChunk... arrivals) {
    for (FrameChunk chunk : arrivals) {
      events = events.addElements(chunk);
    }
  }

  private void pass(long millis) {
    for (long passed = 0; passed < millis; passed += 500) {
      events = events.advanceProcessingTime(Duration.millis(501));
    }
  }

  private StreamResult live() {
    return pipeline.apply(events.advanceWatermarkToInfinity()).apply(TO_PCM);
  }

  private List<Frame> lose(int from, int to) {
    List<Frame> received = new ArrayList<>(frames);
    Collections.fill(received.subList(from, to), new Frame().set(Codec.FR, FrameType.LOST));
    return received;
  }

  private static List<FrameChunk> decoded(List<Frame> source) {
    return Chunker.split("call", Signals.transcode(source, Codec.PCM, DEFAULTS), 10);
  }

  /** Checks both outputs, and returns the counters. */
  private Map<String, Long> run(StreamResult result, List<FrameChunk> expected, String... reasons) {
    OUTPUT.clear();
    result.chunks().apply("Chunks", ParDo.of(new Keep<>()));
    result.deadLetters().apply("Letters", ParDo.of(new Keep<>()));
    PipelineResult run = pipeline.run();
    run.waitUntilFinish();
    assertThat(OUTPUT)
        .map(record -> record instanceof DeadLetter letter ? letter.getReason() : record)
        .containsExactlyInAnyOrderElementsOf(
            Stream.<Object>concat(expected.stream(), Stream.of(reasons)).toList());
    Map<String, Long> counters = new HashMap<>();
    run.metrics()
        .allMetrics()
        .getCounters()
        .forEach(c -> counters.merge(c.getName().getName(), c.getAttempted(), Long::sum));
    return counters;
  }

  static final class Keep<T> extends DoFn<T, Void> {
    @ProcessElement
    public void process(@Element T record) {
      OUTPUT.add(record);
    }
  }
}
