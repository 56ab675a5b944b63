package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Recording;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.files.internal.Drafts;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;

/** Converts tasks into files. A fault of the input ends its row; one of the storage, the job. */
record Converter(TranscodeSpec spec, Worker worker) {

  /** Writes a task's streams. */
  @FunctionalInterface
  interface Drafting {
    void into(Drafts drafts) throws IOException;
  }

  /** Does a parcel's tasks, or sends the pieces of those that need further steps on. */
  void convert(Parcel parcel) throws IOException {
    List<Decision> tasks = Parcel.CODER.copy(parcel).tasks;
    if (!tasks.get(0).shard.isEmpty() && !tasks.get(0).isStream) {
      new ShardWriter(this).pack(tasks, this::readFile);
      return;
    }
    for (Decision task : tasks) {
      if (task.isStream) {
        StreamJoiner.request(task, worker);
      } else if (task.maxRanges == 1 || !new HomingCuts(this).cut(task)) {
        convertFile(task);
      }
    }
  }

  private void convertFile(Decision task) throws IOException {
    Drafting streams =
        drafts ->
            readFile(
                task,
                stream -> {
                  // A stream's id follows a dot and has none itself, so no other input's streams
                  // get its name.
                  String wanted = task.stem + SafeNames.suffix(stream.id());
                  String stem = wanted;
                  for (int copy = 2;
                      task.reserved.contains(stem + spec.extension())
                          || drafts.has(stem + spec.extension());
                      copy++) {
                    stem = wanted + "~" + copy;
                  }
                  write(stream, drafts.start(stem + spec.extension()), stem, task.row);
                });
    if (overlaps(task)) {
      worker.finishLater(() -> draft(task, streams).get());
    } else {
      make(task, streams);
    }
  }

  /**
   * Returns whether a task is done on another thread: a short one that mostly waits for requests.
   */
  boolean overlaps(Decision task) {
    return !task.isStream
        && task.estimatedSamples < Dealer.LONG_RECORDING
        && !task.source().isSequential()
        && (Storage.isRemote(task.source().container()) || Storage.isRemote(spec.folder()));
  }

  /** Writes a task's files on this thread, and has them published and recorded. */
  void make(Decision task, Drafting streams) throws IOException {
    IOSupplier<Decision> publishing = draft(task, streams);
    if (task.estimatedSamples >= Dealer.LONG_RECORDING) {
      worker.finish(publishing.get());
    } else if (Storage.isRemote(spec.folder())) {
      worker.finishLater(publishing);
    } else {
      worker.finishInGroup(publishing);
    }
  }

  /** Writes a task's files under temporary names, and returns the step that publishes them. */
  private IOSupplier<Decision> draft(Decision task, Drafting streams) throws IOException {
    Drafts drafts = newDrafts();
    FileOutcome row = task.row;
    try {
      row.attempt(() -> streams.into(drafts));
    } catch (IOException e) {
      try (drafts) {
        throw e;
      }
    }
    return () -> {
      try (drafts) {
        if (row.isConverted()) {
          row.attempt(
              () -> {
                Iterator<StreamOutput> outputs = row.outputs.iterator();
                drafts
                    .publish(
                        (name, sha256, successor) -> task.objectionTo(name, sha256),
                        task.earlier != null)
                    .forEach(file -> outputs.next().setFile(file));
              });
        }
        return task;
      }
    };
  }

  Drafts newDrafts() {
    return new Drafts(spec.folder(), worker.run.workFolder(), spec.overwrites());
  }

  /** Gives the streams of a task's file, one after another. */
  void readFile(Decision task, IOConsumer<AudioStream> streams) throws IOException {
    boolean elsewhere = overlaps(task);
    try (Input input = (elsewhere ? new SourceOpener() : worker.opener).open(task.source())) {
      for (AudioStream stream : streamsOf(input, task.row)) {
        streams.accept(elsewhere ? stream : worker.watched(stream, task));
      }
      task.row.warn(input.warnings());
    }
  }

  List<AudioStream> streamsOf(Input input, FileOutcome row) throws IOException {
    Recording recording = AvroFormats.withBuiltIn().open(input, spec.reading());
    row.from = recording.format().name();
    return recording.streams();
  }

  /** Writes one stream as a whole file of the target, and adds it to a row. */
  void write(AudioStream stream, StagedFile file, String streamName, FileOutcome row)
      throws IOException {
    Conversion conversion = new Conversion(spec.target(), file.output(), streamName, stream);
    StreamOutput result = new StreamOutput();
    if (spec.scores()) {
      QualityProbe.convertAndScore(stream, conversion, spec.target().settings(), result);
    } else {
      conversion.writeAll(stream.read());
    }
    file.complete();
    result.stream = streamName;
    result.setRead(conversion.framesRead(), stream.channels());
    result.setWritten(conversion.framesWritten());
    result.homingResets = conversion.homingResets();
    stream
        .origin()
        .ifPresent(
            origin -> {
              result.start = Objects.toString(origin.start(), "");
              result.source = origin.source();
              result.destination = origin.destination();
            });
    row.outputs.add(result);
    row.warn(conversion.notes());
    conversion.remarks().forEach(row::remark);
  }
}
