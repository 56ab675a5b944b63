package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.stream.StreamResult.CHUNKS;
import static io.speechbeam.transforms.stream.StreamResult.DEAD_LETTERS;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.MalformedRecordException;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.transforms.windowing.DefaultTrigger;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.joda.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Transcodes streams that arrive as chunks in any order, with each stream's decoder and encoder in
 * Beam state. The frames that come out are those of a sequential conversion, at the same positions.
 *
 * <pre>{@code
 * StreamResult result = chunks.apply(TranscodeStreams.to(Codec.ULAW));
 * result.chunks().apply(...);
 * result.deadLetters().apply(...);
 * }</pre>
 *
 * <p>Chunks are keyed by their stream id and put in order of position, and duplicates are dropped.
 * Frames that are still missing after the {@linkplain #withGapWait wait} are concealed as lost. A
 * chunk far ahead of its stream is believed only when something bears it out, and is otherwise a
 * dead letter. A bounded input has no wait, limit or timeout: only what is missing at its end is
 * concealed.
 *
 * <p>A stream outlives any window, so the outputs are in the global window.
 */
public final class TranscodeStreams extends PTransform<PCollection<FrameChunk>, StreamResult> {
  private static final long serialVersionUID = 1;
  private static final TupleTag<KV<String, FrameChunk>> KEYED = new TupleTag<>("keyed");

  private final @Nullable Codec target;
  private final EncoderSettings settings;
  private final Limits limits;

  private TranscodeStreams(@Nullable Codec target, EncoderSettings settings, Limits limits) {
    this.target = target;
    this.settings = settings;
    this.limits = limits;
  }

  /** Transcodes to a codec. Frames already in it are copied, unless settings ask for other bits. */
  public static TranscodeStreams to(Codec target) {
    return new TranscodeStreams(target, EncoderSettings.defaults(), Limits.DEFAULTS);
  }

  /** Only puts streams in order: frames keep their codec, and a gap becomes lost frames. */
  public static TranscodeStreams keepingCodec() {
    return new TranscodeStreams(null, EncoderSettings.defaults(), Limits.DEFAULTS);
  }

  /** Sets the AMR mode, DTX and the like. */
  public TranscodeStreams withSettings(EncoderSettings chosen) {
    return new TranscodeStreams(target, chosen, limits);
  }

  /**
   * Sets how long a chunk waits for missing frames before it, by the clock; two seconds by default.
   * Time during which the job is down or stalled does not count.
   */
  public TranscodeStreams withGapWait(Duration wait) {
    return new TranscodeStreams(target, settings, limits.withGapWait(wait.getMillis()));
  }

  /**
   * Sets how many frames of a stream may wait behind gaps; 3,000, or one minute, by default. One
   * more ends the wait for the first gap. While chunks come in order, ten times as many may wait.
   */
  public TranscodeStreams withBufferLimit(int frames) {
    return new TranscodeStreams(target, settings, limits.withBufferFrames(frames));
  }

  /**
   * Sets after how long without a chunk a stream is flushed and its codecs are freed; five minutes
   * by default. If the stream resumes, they start from their home state.
   */
  public TranscodeStreams withIdleTimeout(Duration timeout) {
    return new TranscodeStreams(target, settings, limits.withIdleTimeout(timeout.getMillis()));
  }

  /**
   * Sets how long the position of an ended or idle stream is remembered, so that stragglers are
   * known for what they are; one hour by default. After that its id starts a new stream.
   */
  public TranscodeStreams withRetention(Duration retention) {
    return new TranscodeStreams(target, settings, limits.withRetention(retention.getMillis()));
  }

  /** The names of the steps identify their state in a savepoint, and must not change. */
  @Override
  public StreamResult expand(PCollection<FrameChunk> input) {
    boolean bounded = input.isBounded() == PCollection.IsBounded.BOUNDED;
    PCollectionTuple checked =
        inGlobalWindow(input)
            .apply(
                "Check",
                ParDo.of(new CheckFn()).withOutputTags(KEYED, TupleTagList.of(DEAD_LETTERS)));
    StreamResult transcoded =
        StreamResult.of(
            checked
                .get(KEYED)
                .setCoder(KvCoder.of(StringUtf8Coder.of(), RecordCoders.chunks()))
                .apply(
                    "Transcode",
                    ParDo.of(new TranscodeStreamFn(target, settings, limits, bounded))
                        .withOutputTags(CHUNKS, TupleTagList.of(DEAD_LETTERS))));
    PCollection<DeadLetter> deadLetters =
        PCollectionList.of(checked.get(DEAD_LETTERS).setCoder(RecordCoders.deadLetters()))
            .and(transcoded.deadLetters())
            .apply("DeadLetters", Flatten.pCollections());
    return new StreamResult(transcoded.chunks(), deadLetters);
  }

  @Override
  public void populateDisplayData(DisplayData.Builder display) {
    display
        .add(DisplayData.item("codec", target == null ? "unchanged" : target.id()))
        .add(DisplayData.item("gapWait", Duration.millis(limits.gapWait)))
        .add(DisplayData.item("bufferLimit", limits.bufferFrames))
        .add(DisplayData.item("idleTimeout", Duration.millis(limits.idleTimeout)))
        .add(DisplayData.item("retention", Duration.millis(limits.retention)));
  }

  static PCollection<FrameChunk> inGlobalWindow(PCollection<FrameChunk> input) {
    if (input.getWindowingStrategy().getWindowFn() instanceof GlobalWindows) {
      return input;
    }
    return input.apply(
        "GlobalWindow",
        Window.<FrameChunk>into(new GlobalWindows())
            .triggering(DefaultTrigger.of())
            .discardingFiredPanes());
  }

  private static final class CheckFn extends DoFn<FrameChunk, KV<String, FrameChunk>> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(@Element FrameChunk chunk, MultiOutputReceiver out) {
      try {
        Chunks.check(chunk);
      } catch (MalformedRecordException e) {
        out.get(DEAD_LETTERS).output(Rejection.MALFORMED.of(chunk, String.valueOf(e.getMessage())));
        return;
      }
      out.get(KEYED).output(KV.of(chunk.getStreamId(), chunk));
    }
  }
}
