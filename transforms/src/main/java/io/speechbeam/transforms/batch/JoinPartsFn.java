package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.beam.sdk.values.KV;

/** Writes a recording's output from the frames of its transcoded parts. */
final class JoinPartsFn extends WorkerFn<KV<String, Iterable<Part>>, FileOutcome> {
  private static final long serialVersionUID = 1;

  JoinPartsFn(TranscodeSpec spec) {
    super(spec);
  }

  @ProcessElement
  public void process(@Element KV<String, Iterable<Part>> group, OutputReceiver<FileOutcome> out)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    group.getValue().forEach(parts::add);
    parts.sort(Comparator.comparingLong(Part::first));
    Part telling =
        parts.stream().filter(part -> !part.draft().isConverted()).findFirst().orElse(parts.get(0));
    FileOutcome outcome = SerializableUtils.clone(telling.draft());
    if (outcome.isConverted()) {
      Worker.attempt(outcome, false, () -> join(parts, outcome));
    }
    emit(outcome, out);
  }

  private void join(List<Part> parts, FileOutcome outcome) throws IOException {
    FileTask task = parts.get(0).task();
    StreamOutput result = outcome.outputs.get(0);
    result.stream = task.stem();
    try (Outputs outputs = new Outputs(spec, task.claims())) {
      try {
        var file = outputs.stage(task.stem() + spec.extension(), List.of(result));
        Conversion conversion = new Conversion(spec.copyingTarget(), file.output(), task.stem());
        for (Part part : parts) {
          append(part, conversion);
          result.homingResets += part.homingResets();
        }
        conversion.finish();
        result.setWritten(conversion.framesWritten());
        outcome.warn(conversion.notes());
        outputs.publish();
      } catch (IOException e) {
        throw outputs.blame(e);
      }
    }
  }

  private void append(Part part, Conversion conversion) throws IOException {
    Frame frame = new Frame();
    try (Input input = Storage.input(part.location(spec))) {
      ChunkReader reader = ChunkReader.open(input);
      for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        for (int i = 0; i < chunk.getFrames().size(); i++) {
          conversion.write(Chunks.read(chunk, i, frame));
        }
      }
    }
    if (conversion.framesRead().frames() != part.end()) {
      throw new IOException(part.location(spec) + ": this work file is incomplete");
    }
  }
}
