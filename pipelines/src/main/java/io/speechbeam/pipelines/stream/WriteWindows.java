package io.speechbeam.pipelines.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.coders.VarLongCoder;
import org.apache.beam.sdk.state.BagState;
import org.apache.beam.sdk.state.StateSpec;
import org.apache.beam.sdk.state.StateSpecs;
import org.apache.beam.sdk.state.TimeDomain;
import org.apache.beam.sdk.state.Timer;
import org.apache.beam.sdk.state.TimerSpec;
import org.apache.beam.sdk.state.TimerSpecs;
import org.apache.beam.sdk.state.ValueState;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PDone;
import org.joda.time.Instant;

/**
 * Writes an unbounded collection of keyed messages as Avro files, one for each shard and window of
 * the clock. A record leaves the state only once its file is published, so each is written at least
 * once. The windows are not Beam's, and so no record can be dropped as late.
 */
final class WriteWindows extends PTransform<PCollection<KV<byte[], byte[]>>, PDone> {
  private static final long serialVersionUID = 1;

  /** A shard that holds this much is written before its window ends, which bounds the state. */
  private static final long MAX_HELD_BYTES = 32 << 20;

  private final WindowFiles files;
  private final long windowMillis;
  private final int shards;

  /** Messages with equal keys go to the same shard. */
  WriteWindows(WindowFiles files, long windowMillis, int shards) {
    this.files = files;
    this.windowMillis = windowMillis;
    this.shards = shards;
  }

  @Override
  public PDone expand(PCollection<KV<byte[], byte[]>> messages) {
    messages
        .apply("Shard", ParDo.of(new ShardFn(shards)))
        .setCoder(KvCoder.of(VarIntCoder.of(), ByteArrayCoder.of()))
        .apply("Write", ParDo.of(new WriteFn(files, windowMillis)));
    return PDone.in(messages.getPipeline());
  }

  private static final class ShardFn extends DoFn<KV<byte[], byte[]>, KV<Integer, byte[]>> {
    private static final long serialVersionUID = 1;

    private final int shards;

    ShardFn(int shards) {
      this.shards = shards;
    }

    @ProcessElement
    public void process(
        @Element KV<byte[], byte[]> message, OutputReceiver<KV<Integer, byte[]>> out) {
      int shard = Math.floorMod(Arrays.hashCode(message.getKey()), shards);
      out.output(KV.of(shard, message.getValue()));
    }
  }

  @SuppressWarnings({"UnusedVariable", "serial"}) // Beam reads the specs, which are serializable.
  static final class WriteFn extends DoFn<KV<Integer, byte[]>, Void> {
    private static final long serialVersionUID = 1;
    private static final String HELD = "held";
    private static final String BYTES = "bytes";
    private static final String START = "start";
    private static final String LAST_START = "lastStart";
    private static final String LAST_WRITTEN = "lastWritten";
    private static final String END = "end";
    private static final String DRAIN = "drain";

    @StateId(HELD)
    private final StateSpec<BagState<byte[]>> heldSpec = StateSpecs.bag(ByteArrayCoder.of());

    @StateId(BYTES)
    private final StateSpec<ValueState<Long>> bytesSpec = StateSpecs.value(VarLongCoder.of());

    @StateId(START)
    private final StateSpec<ValueState<Long>> startSpec = StateSpecs.value(VarLongCoder.of());

    /** The two times in the last file's name. Neither goes back, though the clock or window may. */
    @StateId(LAST_START)
    private final StateSpec<ValueState<Long>> lastStartSpec = StateSpecs.value(VarLongCoder.of());

    @StateId(LAST_WRITTEN)
    private final StateSpec<ValueState<Long>> lastWrittenSpec = StateSpecs.value(VarLongCoder.of());

    @TimerId(END)
    private final TimerSpec endSpec = TimerSpecs.timer(TimeDomain.PROCESSING_TIME);

    @TimerId(DRAIN)
    private final TimerSpec drainSpec = TimerSpecs.timer(TimeDomain.EVENT_TIME);

    private final WindowFiles files;
    private final long windowMillis;

    WriteFn(WindowFiles files, long windowMillis) {
      this.files = files;
      this.windowMillis = windowMillis;
    }

    @ProcessElement
    public void process(
        @Element KV<Integer, byte[]> message,
        @StateId(HELD) BagState<byte[]> held,
        @StateId(BYTES) ValueState<Long> bytes,
        @StateId(START) ValueState<Long> start,
        @StateId(LAST_START) ValueState<Long> lastStart,
        @StateId(LAST_WRITTEN) ValueState<Long> lastWritten,
        @TimerId(END) Timer end,
        @TimerId(DRAIN) Timer drain)
        throws IOException {
      Long before = bytes.read();
      if (before == null) {
        long now = end.getCurrentRelativeTime().getMillis();
        long opened = now - Math.floorMod(now, windowMillis);
        start.write(opened);
        end.withNoOutputTimestamp().set(Instant.ofEpochMilli(opened + windowMillis));
        drain.set(GlobalWindow.INSTANCE.maxTimestamp());
      }
      long size = (before == null ? 0 : before) + message.getValue().length;
      held.add(message.getValue());
      bytes.write(size);
      if (size >= MAX_HELD_BYTES) {
        onWindowEnd(message.getKey(), held, bytes, start, lastStart, lastWritten);
      }
    }

    /** When the input ends, Flink's runner clears the state before it fires the clock's timers. */
    @OnTimer(DRAIN)
    public void onDrain(
        @Key Integer shard,
        @StateId(HELD) BagState<byte[]> held,
        @StateId(BYTES) ValueState<Long> bytes,
        @StateId(START) ValueState<Long> start,
        @StateId(LAST_START) ValueState<Long> lastStart,
        @StateId(LAST_WRITTEN) ValueState<Long> lastWritten)
        throws IOException {
      onWindowEnd(shard, held, bytes, start, lastStart, lastWritten);
    }

    @OnTimer(END)
    public void onWindowEnd(
        @Key Integer shard,
        @StateId(HELD) BagState<byte[]> held,
        @StateId(BYTES) ValueState<Long> bytes,
        @StateId(START) ValueState<Long> start,
        @StateId(LAST_START) ValueState<Long> lastStart,
        @StateId(LAST_WRITTEN) ValueState<Long> lastWritten)
        throws IOException {
      Long opened = start.read();
      if (opened != null) {
        long named = Math.max(opened, Objects.requireNonNullElse(lastStart.read(), 0L));
        long written =
            Math.max(
                System.currentTimeMillis(), Objects.requireNonNullElse(lastWritten.read(), 0L) + 1);
        files.write(named, shard, written, held.read());
        lastStart.write(named);
        lastWritten.write(written);
        held.clear();
        bytes.clear();
        start.clear();
      }
    }
  }
}
