package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.values.TupleTag;

/** Converts each stream of a file to a file of its own, or hands a long one on in parts. */
final class TranscodeFileFn extends WorkerFn<FileTask, FileOutcome> {
  static final TupleTag<FileOutcome> OUTCOMES = new TupleTag<>("outcomes");
  static final TupleTag<Part> PARTS = new TupleTag<>("parts");

  private static final long serialVersionUID = 1;

  TranscodeFileFn(TranscodeSpec spec) {
    super(spec);
  }

  @ProcessElement
  public void process(@Element FileTask task, MultiOutputReceiver out) throws IOException {
    SourceFile source = task.source();
    FileOutcome outcome = worker().outcome(source, source.fingerprint());
    outcome.outputStem = task.stem();
    List<Part> parts = new ArrayList<>();
    Worker.attempt(
        outcome,
        source.isSidecar(),
        () -> {
          if (task.maxParts() > 1) {
            parts.addAll(HomingCuts.find(worker(), task, outcome));
          }
          if (parts.isEmpty()) {
            convert(task, outcome);
          }
        });
    if (parts.isEmpty()) {
      emit(outcome, out.get(OUTCOMES));
    }
    for (Part part : parts) {
      out.get(PARTS).output(part);
    }
  }

  private void convert(FileTask task, FileOutcome outcome) throws IOException {
    Worker worker = worker();
    Set<String> stems = new HashSet<>();
    try (Outputs outputs = new Outputs(spec, task.claims())) {
      try (Input input = worker.open(task.source())) {
        for (AudioStream stream : worker.recording(input, outcome).streams()) {
          String stem = stem(task, stream, stems);
          List<StreamOutput> result = new ArrayList<>();
          StagedFile file = outputs.stage(stem + spec.extension(), result);
          var frames = worker.watched(stream.read(), outcome.input);
          result.add(worker.convert(frames, spec.target(), file.output(), stem, outcome));
          file.complete();
          outcome.outputs.addAll(result);
        }
        outcome.warn(input.warnings().list());
        outputs.publish();
      } catch (IOException e) {
        throw outputs.blame(e);
      }
    }
  }

  /** A stream's id follows a dot and has none itself, so no other input's streams get its name. */
  private String stem(FileTask task, AudioStream stream, Set<String> used) {
    String wanted = task.stem() + SafeNames.suffix(stream.id());
    String stem = wanted;
    for (int copy = 2;
        task.claims().reserved.contains(stem + spec.extension()) || !used.add(stem);
        copy++) {
      stem = wanted + "~" + copy;
    }
    return stem;
  }
}
