package io.speechbeam.transforms.stream;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.schemas.FrameChunk;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.state.BagState;
import org.apache.beam.sdk.state.StateSpec;
import org.apache.beam.sdk.state.StateSpecs;
import org.apache.beam.sdk.state.TimeDomain;
import org.apache.beam.sdk.state.Timer;
import org.apache.beam.sdk.state.TimerSpec;
import org.apache.beam.sdk.state.TimerSpecs;
import org.apache.beam.sdk.state.ValueState;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.joda.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Binds a {@link LiveStream} to Beam's state and timers. State is plain bytes with versions of its
 * own, so that no class of ours is part of a savepoint.
 *
 * <p>{@code Timer.clear} does nothing on Flink. A timer that is no longer needed is therefore left
 * to fire, and finds nothing to do.
 */
@SuppressWarnings({"UnusedVariable", "serial"}) // Beam reads the specs, which are serializable.
final class TranscodeStreamFn extends DoFn<KV<String, FrameChunk>, FrameChunk> {
  private static final long serialVersionUID = 1;
  private static final Instant END_OF_INPUT = GlobalWindow.INSTANCE.maxTimestamp();

  private static final String PROGRESS = "progress";
  private static final String HELD = "held";
  private static final String GAP = "gap";
  private static final String IDLE = "idle";
  private static final String END = "end";

  @StateId(PROGRESS)
  private final StateSpec<ValueState<byte[]>> progressSpec = StateSpecs.value(ByteArrayCoder.of());

  @StateId(HELD)
  private final StateSpec<BagState<byte[]>> heldSpec = StateSpecs.bag(ByteArrayCoder.of());

  @TimerId(GAP)
  private final TimerSpec gapSpec = TimerSpecs.timer(TimeDomain.PROCESSING_TIME);

  @TimerId(IDLE)
  private final TimerSpec idleSpec = TimerSpecs.timer(TimeDomain.PROCESSING_TIME);

  @TimerId(END)
  private final TimerSpec endSpec = TimerSpecs.timer(TimeDomain.EVENT_TIME);

  private final @Nullable Codec target;
  private final EncoderSettings settings;
  private final Limits limits;
  private final boolean bounded;
  private transient Chain chain;

  TranscodeStreamFn(
      @Nullable Codec target, EncoderSettings settings, Limits limits, boolean bounded) {
    this.target = target;
    this.settings = settings;
    this.limits = limits;
    this.bounded = bounded;
  }

  @Setup
  public void setUp() {
    chain = new Chain(target, settings);
  }

  @ProcessElement
  public void process(
      @Element KV<String, FrameChunk> element,
      @Timestamp Instant timestamp,
      @AlwaysFetched @StateId(PROGRESS) ValueState<byte[]> progress,
      @StateId(HELD) BagState<byte[]> held,
      @TimerId(GAP) Timer gap,
      @TimerId(IDLE) Timer idle,
      @TimerId(END) Timer end,
      MultiOutputReceiver out) {
    byte[] stored = progress.read();
    LiveStream stream = open(stored, held, out);
    boolean wasWaiting = stream.isWaiting();
    if (bounded) {
      stream.takeOrHold(element.getValue(), 0);
      if (stream.isWaiting() && !wasWaiting) {
        end.withOutputTimestamp(timestamp).set(END_OF_INPUT);
      }
    } else {
      boolean wasDormant = stream.isDormant();
      long now = idle.getCurrentRelativeTime().getMillis();
      stream.accept(element.getValue(), now, timestamp.getMillis());
      if ((stream.isWaiting() && !wasWaiting) || stream.hasDoubtfulChunk()) {
        gap.withOutputTimestamp(timestamp).set(Instant.ofEpochMilli(stream.nextGapCheck(now)));
        end.set(END_OF_INPUT);
      } else if (wasWaiting && !stream.isWaiting()) {
        disarm(end, timestamp);
      }
      if (stored == null || wasDormant != stream.isDormant()) {
        idle.withNoOutputTimestamp().set(Instant.ofEpochMilli(stream.nextIdleCheck(now)));
      }
    }
    store(stream, progress);
  }

  @OnTimer(GAP)
  public void onGapCheck(
      OnTimerContext context,
      @StateId(PROGRESS) ValueState<byte[]> progress,
      @StateId(HELD) BagState<byte[]> held,
      @TimerId(GAP) Timer gap,
      @TimerId(IDLE) Timer idle,
      @TimerId(END) Timer end,
      MultiOutputReceiver out) {
    byte[] stored = progress.read();
    LiveStream stream = stored == null ? null : open(stored, held, out);
    if (stream == null || !stream.isWaiting()) {
      return;
    }
    long now = now(gap, context);
    stream.checkGaps(context.fireTimestamp().getMillis(), now);
    if (stream.isWaiting()) {
      // The hold on the watermark moves up, or a stream with gap after gap would stop it.
      long hold = Math.max(stream.latestTimestamp(), context.timestamp().getMillis());
      gap.withOutputTimestamp(Instant.ofEpochMilli(hold))
          .set(Instant.ofEpochMilli(stream.nextGapCheck(now)));
    } else {
      disarm(end, context.timestamp());
      idle.withNoOutputTimestamp().set(Instant.ofEpochMilli(stream.nextIdleCheck(now)));
    }
    store(stream, progress);
  }

  @OnTimer(IDLE)
  public void onIdleCheck(
      OnTimerContext context,
      @StateId(PROGRESS) ValueState<byte[]> progress,
      @StateId(HELD) BagState<byte[]> held,
      @TimerId(IDLE) Timer idle,
      MultiOutputReceiver out) {
    byte[] stored = progress.read();
    if (stored == null) {
      return;
    }
    LiveStream stream = open(stored, held, out);
    long now = now(idle, context);
    stream.checkIdle(context.fireTimestamp().getMillis(), now);
    if (store(stream, progress)) {
      idle.withNoOutputTimestamp().set(Instant.ofEpochMilli(stream.nextIdleCheck(now)));
    }
  }

  @OnTimer(END)
  public void onEndOfInput(
      OnTimerContext context,
      @StateId(PROGRESS) ValueState<byte[]> progress,
      @StateId(HELD) BagState<byte[]> held,
      MultiOutputReceiver out) {
    byte[] stored = progress.read();
    if (stored != null && !context.fireTimestamp().isBefore(END_OF_INPUT)) {
      LiveStream stream = open(stored, held, out);
      if (bounded) {
        stream.finishBounded();
      } else {
        stream.flush();
      }
      store(stream, progress);
    }
  }

  private LiveStream open(
      byte @Nullable [] stored, BagState<byte[]> held, MultiOutputReceiver out) {
    return new LiveStream(
        stored,
        held,
        chain,
        limits,
        chunk -> out.get(StreamResult.CHUNKS).output(chunk),
        letter -> out.get(StreamResult.DEAD_LETTERS).output(letter));
  }

  /** Returns whether the stream still has state. */
  private static boolean store(LiveStream stream, ValueState<byte[]> progress) {
    byte[] bytes = stream.close();
    if (bytes == null) {
      progress.clear();
      return false;
    }
    progress.write(bytes);
    StreamMetrics.STATE_BYTES.update(bytes.length);
    return true;
  }

  /** Brings the timer forward, so that it does not stay in the state for ever. */
  private static void disarm(Timer end, Instant timestamp) {
    end.withNoOutputTimestamp().set(timestamp);
  }

  /** A job that drains fires its timers early, and then time goes by them. */
  private static long now(Timer timer, DoFn<?, ?>.OnTimerContext context) {
    return Math.max(
        timer.getCurrentRelativeTime().getMillis(), context.fireTimestamp().getMillis());
  }
}
