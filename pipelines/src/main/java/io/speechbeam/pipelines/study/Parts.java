package io.speechbeam.pipelines.study;

import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.beam.sdk.transforms.DoFn;

/**
 * The folder through which one run's workers hand their records to the driver, as small Avro files.
 * A worker that is run again stores the same records again, so readers drop repeats. Closing
 * deletes the folder.
 */
final class Parts implements Closeable {
  private static final String SCORES = "scores-";
  private static final String SUMMARY = "summary-";

  private final String folder;

  private Parts(String folder) {
    this.folder = folder;
  }

  /** Makes the folder, so that an output that cannot be written shows before any work is done. */
  static Parts create(String output) throws IOException {
    String folder = Storage.child(output, SourceFiles.JOB_FOLDER + "/study-" + UUID.randomUUID());
    try {
      Storage.of(folder).write(Storage.child(folder, "started"), new byte[0], folder);
    } catch (IOException e) {
      throw Faults.unwritable(output, e);
    }
    return new Parts(folder);
  }

  static <T extends SpecificRecord> List<T> read(String part, Class<T> type) throws IOException {
    List<T> records = new ArrayList<>();
    try (Input input = Storage.input(part);
        DataFileStream<T> stream =
            new DataFileStream<>(input.asStream(), new SpecificDatumReader<>(type))) {
      stream.forEach(records::add);
    }
    return records;
  }

  DoFn<QualityScore, Void> scoreWriter() {
    return new WriteFn<>(folder, SCORES, QualityScore.class);
  }

  DoFn<QualitySummary, Void> summaryWriter() {
    return new WriteFn<>(folder, SUMMARY, QualitySummary.class);
  }

  List<String> scoreParts() throws IOException {
    return list(SCORES);
  }

  List<String> summaryParts() throws IOException {
    return list(SUMMARY);
  }

  /** Starts a file that waits in this folder until it is published. */
  StagedFile stage() throws IOException {
    return Storage.of(folder).stage(folder);
  }

  @Override
  public void close() throws IOException {
    Storage.of(folder).delete(list(""));
    if (!Storage.isRemote(folder)) {
      Path path = Storage.path(folder);
      Files.deleteIfExists(path);
      path.resolveSibling("").toFile().delete(); // It stays if another job has files in it.
    }
  }

  private List<String> list(String prefix) throws IOException {
    return Storage.of(folder).list(folder, subfolder -> false).stream()
        .filter(file -> file.name().startsWith(prefix))
        .map(StoredFile::location)
        .toList();
  }

  /** Stores a part at the end of each bundle and, for the progress bar, at growing intervals. */
  static final class WriteFn<T extends SpecificRecord> extends DoFn<T, Void> {
    private static final long serialVersionUID = 1;
    private static final int MAX_RECORDS = 10_000;
    private static final long LEAST_INTERVAL_NANOS = 1_000_000_000;

    private final String folder;
    private final String prefix;
    private final Class<T> type;
    private transient List<T> waiting;
    private transient long started;
    private transient long stored;

    WriteFn(String folder, String prefix, Class<T> type) {
      this.folder = folder;
      this.prefix = prefix;
      this.type = type;
    }

    @Setup
    public void setUp() {
      waiting = new ArrayList<>();
      started = System.nanoTime();
      stored = started;
    }

    @ProcessElement
    public void process(@Element T record) throws IOException {
      waiting.add(record);
      long interval = Math.max(LEAST_INTERVAL_NANOS, (stored - started) / 20);
      if (waiting.size() >= MAX_RECORDS || System.nanoTime() - stored > interval) {
        store();
      }
    }

    @FinishBundle
    public void store() throws IOException {
      if (waiting.isEmpty()) {
        return;
      }
      try (StagedFile file = Storage.of(folder).stage(folder)) {
        try (DataFileWriter<T> writer = new DataFileWriter<>(new SpecificDatumWriter<>(type))) {
          writer.create(waiting.get(0).getSchema(), file.output());
          for (T record : waiting) {
            writer.append(record);
          }
        }
        file.publish(Storage.child(folder, prefix + UUID.randomUUID() + ".avro"), true);
      }
      waiting.clear();
      stored = System.nanoTime();
    }
  }
}
