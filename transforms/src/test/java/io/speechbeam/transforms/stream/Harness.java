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
