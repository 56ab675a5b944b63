package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.internal.Drafts;
import io.speechbeam.transforms.internal.Overlap;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Packs many recordings into one Avro file. One that fails midway leaves no trace in it. */
record ShardWriter(Converter converter) {

  /** A recording's streams, each a file of its own until all of them are complete. */
  private record Converted(Decision task, List<StagedFile> files) {}

  /**
   * Packs a shard and finishes its tasks. If it is intact and none of its open recordings can be
   * converted, it is left as it is, and the others are not encoded again.
   *
   * @param reading gives a task's streams
   */
  void pack(List<Decision> tasks, IOBiConsumer<Decision, IOConsumer<AudioStream>> reading)
      throws IOException {
    List<Decision> open = tasks.stream().filter(task -> !task.row.resumed).toList();
    Map<Decision, FileOutcome> finished = new HashMap<>();
    Map<Decision, Converted> early = new HashMap<>();
    if (open.size() < tasks.size()) {
      Overlap.each(
          open,
          converter::overlaps,
          task -> convert(task, reading),
          one -> early.put(one.task(), one));
    }
    if (early.isEmpty() || open.stream().anyMatch(task -> task.row.isConverted())) {
      for (Decision task : tasks) {
        if (task.row.resumed) {
          finished.put(task, task.row);
          task.row = again(task);
        }
      }
      write(
          tasks,
          task -> early.containsKey(task) ? early.get(task) : convert(task, reading),
          finished);
    }
    for (Decision task : tasks) {
      converter.worker().finish(task);
    }
  }

  private FileOutcome again(Decision task) {
    FileOutcome row = FileOutcome.CODER.copy(task.row);
    row.resumed = false;
    row.status = Status.OK;
    row.messages.clear();
    row.outputs.clear();
    row.sources = task.sources;
    return row;
  }

  private void write(
      List<Decision> tasks,
      IOFunction<Decision, Converted> converting,
      Map<Decision, FileOutcome> finished)
      throws IOException {
    try (Drafts drafts = converter.newDrafts()) {
      Output output = drafts.start(tasks.get(0).shard).output();
      boolean parameters = converter.spec().format().name().equals("avro-parameters");
      ChunkWriter writer = parameters ? ChunkWriter.ofParameters(output) : ChunkWriter.of(output);
      Overlap.each(tasks, converter::overlaps, converting, one -> append(one, writer));
      writer.finish();
      if (tasks.stream().anyMatch(task -> task.row.isConverted())) {
        Drafts.Published file =
            drafts
                .publish((name, sha256, successor) -> objection(tasks, name, sha256), true)
                .get(0);
        tasks.forEach(task -> task.row.outputs.forEach(stream -> stream.setFile(file)));
      }
    } catch (FormatException refused) {
      // The file stays as it was, and with it the recordings that were done already.
      for (Decision task : tasks) {
        if (task.row.isConverted()) {
          task.row =
              finished.containsKey(task)
                  ? finished.get(task)
                  : task.row.end(Status.FAILED, refused.reason());
        }
      }
    }
  }

  /**
   * A shard is replaced only by one that has every recording of it again. The file itself tells
   * which those are: the manifest has just the latest output of each input.
   */
  private @Nullable String objection(List<Decision> tasks, String name, String sha256)
      throws IOException {
    List<Decision> holders = tasks.stream().filter(task -> task.wrote(name, sha256)).toList();
    Set<String> again = new HashSet<>();
    for (Decision task : holders.isEmpty() ? tasks : holders) {
      FileOutcome row = holders.isEmpty() ? task.row : Objects.requireNonNull(task.earlier);
      row.outputs.forEach(output -> again.add(output.stream));
    }
    for (Decision task : holders) {
      if (!task.objection.isEmpty() || !task.row.isConverted()) {
        return task.objection.isEmpty() ? Shards.lacks(task.row.input) : task.objection;
      }
    }
    String foreign = holders.isEmpty() ? tasks.get(0).objectionTo(name, sha256) : null;
    try (Input input = Storage.input(converter.spec().folder() + name)) {
      ChunkReader reader = ChunkReader.open(input);
      for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        if (!again.contains(chunk.getStreamId())) {
          return Shards.lacks(name + "#" + chunk.getStreamId());
        }
      }
    } catch (FormatException unreadable) {
      return Objects.requireNonNullElse(foreign, unreadable.reason());
    }
    return foreign;
  }

  private Converted convert(Decision task, IOBiConsumer<Decision, IOConsumer<AudioStream>> reading)
      throws IOException {
    List<StagedFile> files = new ArrayList<>();
    String folder = converter.spec().folder();
    task.row.attempt(
        () ->
            reading.accept(
                task,
                stream -> {
                  // No path has an empty step, so this cannot be another input's id.
                  String id =
                      task.isStream
                          ? task.row.name
                          : task.stem + (stream.id().isEmpty() ? "" : "//" + stream.id());
                  StagedFile file = Storage.of(folder).stage(converter.worker().run.workFolder());
                  files.add(file);
                  converter.write(stream, file.meantFor(folder + task.shard), id, task.row);
                }));
    if (!task.row.isConverted()) {
      IOConsumer.forAll(StagedFile::close, files);
      files.clear();
    }
    return new Converted(task, files);
  }

  private void append(Converted recording, ChunkWriter writer) throws IOException {
    for (StagedFile file : recording.files()) {
      try (file;
          Input input = Input.of(file.path())) {
        ChunkReader reader = ChunkReader.open(input);
        for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
          writer.write(chunk);
        }
      }
    }
    converter
        .worker()
        .tell(recording.task(), recording.task().row.samples() - recording.task().told);
  }
}
