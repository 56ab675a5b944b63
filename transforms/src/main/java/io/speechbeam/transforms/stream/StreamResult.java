package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PInput;
import org.apache.beam.sdk.values.POutput;
import org.apache.beam.sdk.values.PValue;
import org.apache.beam.sdk.values.TupleTag;

/** What a transform of streams gives: chunks, and the input that it could not use. */
public final class StreamResult implements POutput {
  static final TupleTag<FrameChunk> CHUNKS = new TupleTag<>("chunks");
  static final TupleTag<DeadLetter> DEAD_LETTERS = new TupleTag<>("deadLetters");

  private final PCollection<FrameChunk> chunks;
  private final PCollection<DeadLetter> deadLetters;

  StreamResult(PCollection<FrameChunk> chunks, PCollection<DeadLetter> deadLetters) {
    this.chunks = chunks;
    this.deadLetters = deadLetters;
  }

  static StreamResult of(PCollectionTuple outputs) {
    return new StreamResult(
        outputs.get(CHUNKS).setCoder(RecordCoders.chunks()),
        outputs.get(DEAD_LETTERS).setCoder(RecordCoders.deadLetters()));
  }

  /** Returns the chunks. */
  public PCollection<FrameChunk> chunks() {
    return chunks;
  }

  /** Returns the input that could not be used, each piece with the reason. */
  public PCollection<DeadLetter> deadLetters() {
    return deadLetters;
  }

  @Override
  public Pipeline getPipeline() {
    return chunks.getPipeline();
  }

  @Override
  public Map<TupleTag<?>, PValue> expand() {
    return Map.of(CHUNKS, chunks, DEAD_LETTERS, deadLetters);
  }

  @Override
  public void finishSpecifyingOutput(String name, PInput input, PTransform<?, ?> transform) {}
}
