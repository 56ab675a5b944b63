package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.SafeNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.values.KV;

/** Puts an archive's chunks in order and writes their stream, or a shard of several. */
final class AssembleStreamsFn extends WorkerFn<KV<String, Iterable<byte[]>>, FileOutcome> {
  private static final long serialVersionUID = 1;

  private final Archive archive;

  AssembleStreamsFn(TranscodeSpec spec, Archive archive) {
    super(spec);
    this.archive = archive;
  }

  @ProcessElement
  public void process(@Element KV<String, Iterable<byte[]>> group, OutputReceiver<FileOutcome> out)
      throws IOException {
    try (ChunkSorter sorter = new ChunkSorter()) {
      for (byte[] message : group.getValue()) {
        sorter.add(Messages.CHUNKS.decode(message));
      }
      if (spec.shards() == 0) {
        FileOutcome outcome = outcome(group.getKey());
        Worker.attempt(outcome, false, () -> writeAlone(sorter, outcome));
        emit(outcome, out);
        return;
      }
      try (ShardWriter shard = new ShardWriter(worker(), group.getKey(), archive.claims())) {
        for (String id : sorter.streamIds()) {
          FileOutcome outcome = outcome(id);
          Worker.attempt(outcome, false, () -> shard.draft(frames(sorter, outcome), id, outcome));
          shard.settle(outcome);
        }
        for (FileOutcome outcome : shard.publish()) {
          emit(outcome, out);
        }
      }
    }
  }

  private FileOutcome outcome(String streamId) {
    FileOutcome outcome =
        worker().outcome(archive.input(streamId), streamId, archive.fingerprint());
    outcome.from = "avro";
    return outcome;
  }

  private void writeAlone(ChunkSorter sorter, FileOutcome outcome) throws IOException {
    try (Outputs outputs = new Outputs(spec, archive.claims())) {
      try {
        var file = outputs.stage(fileOf(outcome.name), outcome.outputs);
        FrameReader frames = worker().watched(frames(sorter, outcome), outcome.input);
        outcome.outputs.add(
            worker().convert(frames, spec.target(), file.output(), outcome.name, outcome));
        outputs.publish();
      } catch (IOException e) {
        throw outputs.blame(e);
      }
    }
  }

  /** An id that is no usable path, or is another's, gets its digest added and so stays unique. */
  private String fileOf(String streamId) {
    String path = SafeNames.path(streamId);
    boolean usable =
        path.equals(streamId) && !archive.claims().reserved.contains(path + spec.extension());
    return (usable ? path : path + "~" + Digests.brief(streamId)) + spec.extension();
  }

  /** Returns a stream's frames. What was amiss becomes known at their end. */
  private FrameReader frames(ChunkSorter sorter, FileOutcome outcome) {
    List<String> notes = new ArrayList<>();
    OrderedFrames ordered =
        new OrderedFrames(sorter.take(outcome.name), note -> notes.add("the stream " + note));
    return frame -> {
      if (ordered.read(frame)) {
        return true;
      }
      if (ordered.hasConflict()) {
        throw new FormatException(
            outcome.input,
            "different recordings have this stream id; transcode their files in separate runs");
      }
      if (spec.reading().strict() && ordered.missingFrames() > 0) {
        throw new FormatException(outcome.input, String.join("; ", notes));
      }
      outcome.warn(notes);
      notes.clear();
      return false;
    };
  }
}
