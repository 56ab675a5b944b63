package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.files.SourceFile;
import java.io.IOException;

/** Reads a shard's files in turn and packs them, so that no audio is shuffled. */
final class PackShardFn extends WorkerFn<ShardTask, FileOutcome> {
  private static final long serialVersionUID = 1;

  PackShardFn(TranscodeSpec spec) {
    super(spec);
  }

  @ProcessElement
  public void process(@Element ShardTask task, OutputReceiver<FileOutcome> out) throws IOException {
    try (ShardWriter shard = new ShardWriter(worker(), task.file(), task.claims())) {
      for (ShardTask.Member member : task.members()) {
        SourceFile source = member.source();
        FileOutcome outcome = worker().outcome(source, task.fingerprint());
        outcome.outputStem = member.id();
        Worker.attempt(outcome, source.isSidecar(), () -> draft(member, shard, outcome));
        shard.settle(outcome);
        worker().journal.progress(outcome.input, outcome.samples());
      }
      for (FileOutcome outcome : shard.publish()) {
        emit(outcome, out);
      }
    }
  }

  private void draft(ShardTask.Member member, ShardWriter shard, FileOutcome outcome)
      throws IOException {
    try (Input input = worker().open(member.source())) {
      for (AudioStream stream : worker().recording(input, outcome).streams()) {
        // No path has an empty step, so this cannot be another input's id.
        String id = stream.id().isEmpty() ? member.id() : member.id() + "//" + stream.id();
        shard.draft(stream.read(), id, outcome);
      }
      outcome.warn(input.warnings().list());
    }
  }
}
