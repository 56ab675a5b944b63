package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.TupleTag;

/**
 * Reads an Avro file's chunks and keys them by the output that they belong to. This is the one
 * place where batch shuffles audio: streams may be interleaved to any degree, so ranges would not
 * do.
 */
final class ScanArchiveFn extends WorkerFn<SourceFile, FileOutcome> {
  static final TupleTag<FileOutcome> OUTCOMES = new TupleTag<>("outcomes");
  static final TupleTag<KV<String, byte[]>> CHUNKS = new TupleTag<>("chunks");

  private static final long serialVersionUID = 1;

  private final Archive archive;

  ScanArchiveFn(TranscodeSpec spec, Archive archive) {
    super(spec);
    this.archive = archive;
  }

  @ProcessElement
  public void process(@Element SourceFile source, MultiOutputReceiver out) throws IOException {
    FileOutcome outcome = worker().outcome(source, archive.fingerprint());
    OutputReceiver<KV<String, byte[]>> chunks = out.get(CHUNKS);
    Worker.attempt(
        outcome,
        source.isSidecar(),
        () -> {
          try (Input input = worker().open(source)) {
            ChunkReader reader = ChunkReader.open(input);
            outcome.from = "avro";
            for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
              pass(chunk, chunks);
            }
            outcome.warn(input.warnings().list());
            if (spec.reading().strict() && !outcome.messages.isEmpty()) {
              throw input.refusal(outcome.cause());
            }
          }
        });
    emit(outcome, out.get(OUTCOMES));
  }

  private void pass(FrameChunk chunk, OutputReceiver<KV<String, byte[]>> chunks)
      throws IOException {
    String id = chunk.getStreamId();
    if (archive.finished().contains(id)) {
      return;
    }
    KV<String, byte[]> keyed =
        KV.of(
            spec.shards() == 0 ? id : ShardTask.fileOf("streams", id, spec),
            Messages.CHUNKS.encode(chunk));
    try {
      chunks.output(keyed);
    } catch (RuntimeException e) {
      // The engine's trouble is not this file's.
      throw new IOException("the shuffle of chunks failed: " + e, e);
    }
  }
}
