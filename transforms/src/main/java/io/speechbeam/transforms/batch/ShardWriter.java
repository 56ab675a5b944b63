package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Packs many recordings into one Avro file. One that fails midway leaves no trace in it. */
final class ShardWriter implements Closeable {
  private final Worker worker;
  private final String name;
  private final Outputs outputs;
  private final ChunkWriter writer;
  private final List<StreamOutput> packed = new ArrayList<>();
  private final List<FileOutcome> outcomes = new ArrayList<>();

  /** The present recording's streams, each a file of its own until all of them are complete. */
  private final List<StagedFile> drafts = new ArrayList<>();

  ShardWriter(Worker worker, String name, Claims claims) throws IOException {
    this.worker = worker;
    this.name = name;
    this.outputs = new Outputs(worker.spec, claims);
    var output = outputs.stage(name, packed).output();
    boolean parameters = worker.spec.format().name().equals("avro-parameters");
    this.writer = parameters ? ChunkWriter.ofParameters(output) : ChunkWriter.of(output);
  }

  /** Converts a stream of the present recording. */
  void draft(FrameReader frames, String streamId, FileOutcome outcome) throws IOException {
    TranscodeSpec spec = worker.spec;
    StagedFile file = spec.storage().stage(spec.workFolder());
    drafts.add(file);
    try {
      FrameReader watched = worker.watched(frames, outcome.input);
      outcome.outputs.add(worker.convert(watched, spec.target(), file.output(), streamId, outcome));
      file.complete();
    } catch (IOException e) {
      throw file.hasFailed() ? Faults.unwritable(spec.folder() + name, e) : e;
    }
  }

  /** Ends the present recording: packs its streams if it was converted, and drops them if not. */
  void settle(FileOutcome outcome) throws IOException {
    try {
      for (StagedFile draft : outcome.isConverted() ? drafts : List.<StagedFile>of()) {
        try (Input input = Input.of(draft.path())) {
          ChunkReader reader = ChunkReader.open(input);
          for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
            writer.write(chunk);
          }
        }
      }
    } catch (IOException e) {
      throw outputs.blame(e);
    }
    dropDrafts();
    packed.addAll(outcome.outputs);
    outcomes.add(outcome);
  }

  /** Publishes the file, unless it is empty, and returns the outcomes of all its recordings. */
  List<FileOutcome> publish() throws IOException {
    try {
      writer.finish();
      if (!packed.isEmpty()) {
        outputs.publish();
      }
    } catch (FormatException e) {
      outcomes.stream()
          .filter(FileOutcome::isConverted)
          .forEach(outcome -> outcome.end(Status.FAILED, e.reason()));
    } catch (IOException e) {
      throw outputs.blame(e);
    }
    return outcomes;
  }

  private void dropDrafts() throws IOException {
    for (StagedFile draft : drafts) {
      draft.close();
    }
    drafts.clear();
  }

  @Override
  public void close() throws IOException {
    try (outputs) {
      dropDrafts();
    }
  }
}
