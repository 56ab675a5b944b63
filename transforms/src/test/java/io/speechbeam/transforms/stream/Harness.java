package io.speechbeam.transforms.stream;

import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.beam.sdk.state.BagState;
import org.apache.beam.sdk.state.ReadableState;
import org.apache.beam.sdk.state.ReadableStates;

/** Runs one stream without a runner, through its stored bytes at every event. */
final class Harness implements BagState<byte[]> {
  final List<FrameChunk> output = new ArrayList<>();
  final List<DeadLetter> deadLetters = new ArrayList<>();
  final List<byte[]> held = new ArrayList<>();
  byte[] stored;
  Chain chain;
  private final Limits limits;
  private long clock;
  private long gapTimer = Long.MAX_VALUE;

  Harness(Chain chain, Limits limits) {
    this.chain = chain;
    this.limits = limits;
  }

  void event(Consumer<LiveStream> action) {
    LiveStream stream = new LiveStream(stored, this, chain, limits, output::add, deadLetters::add);
    action.accept(stream);
    stored = stream.close();
  }

  void accept(List<FrameChunk> chunks, long now) {
    chunks.forEach(chunk -> event(stream -> stream.accept(chunk, now, now)));
  }

  void accept(FrameChunk... chunks) {
    accept(List.of(chunks), 0);
  }

  void checkGaps(long now) {
    event(stream -> stream.checkGaps(now, now));
  }

  /** Delivers chunks by the harness's own clock, with the gap timer set as the DoFn sets it. */
  void play(List<FrameChunk> chunks, long interval) {
    for (FrameChunk chunk : chunks) {
      event(
          stream -> {
            boolean wasWaiting = stream.isWaiting();
            stream.accept(chunk, clock, clock);
            if ((stream.isWaiting() && !wasWaiting) || stream.hasDoubtfulChunk()) {
              gapTimer = stream.nextGapCheck(clock);
            }
          });
      pass(interval);
    }
  }

  void pass(long millis) {
    long until = clock + millis;
    while (gapTimer <= until) {
      long planned = gapTimer;
      clock = Math.max(clock, planned);
      gapTimer = Long.MAX_VALUE;
      event(
          stream -> {
            if (stream.isWaiting()) {
              stream.checkGaps(planned, clock);
              gapTimer = stream.isWaiting() ? stream.nextGapCheck(clock) : gapTimer;
            }
          });
    }
    clock = until;
  }

  /** Lets time pass while the job is down, so that no timer fires. */
  void passDown(long millis) {
    clock += millis;
    pass(0);
  }

  /** Returns the frames put out, in the order in which they came. */
  List<Frame> frames() {
    return output.stream().flatMap(chunk -> Chunks.frames(chunk).stream()).toList();
  }

  List<String> rejections() {
    return deadLetters.stream().map(dead -> dead.getReason() + "@" + dead.getPosition()).toList();
  }

  @Override
  public void add(byte[] value) {
    held.add(value);
  }

  @Override
  public Iterable<byte[]> read() {
    return List.copyOf(held);
  }

  @Override
  public void clear() {
    held.clear();
  }

  @Override
  public ReadableState<Boolean> isEmpty() {
    return ReadableStates.immediate(held.isEmpty());
  }

  @Override
  public BagState<byte[]> readLater() {
    return this;
  }
}
