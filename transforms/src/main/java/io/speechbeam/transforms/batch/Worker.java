package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.transforms.batch.Recorder.Count;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.internal.Counters;
import io.speechbeam.transforms.internal.Overlap;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.beam.sdk.values.KV;
import org.apache.commons.io.function.IOSupplier;

/** What a converting step keeps on its thread: open files, outputs on their way, and its rows. */
final class Worker implements Closeable {
  /** How often a long stream tells of its progress and looks for a cancellation: 82 s of audio. */
  private static final int FRAMES_BETWEEN_LOOKS = 4096;

  /** Local files that are synced at once share the file system's commits. */
  private static final int FILES_SYNCED_TOGETHER = 64;

  private static final long LONGEST_WAIT_NANOS = 200_000_000;

  final JobRun run;
  final Recorder recorder;
  final SourceOpener opener = new SourceOpener();

  /** This run's rows, until the step gives them out. */
  final List<FileOutcome> rows = new ArrayList<>();

  /** Where parcels go, with their keys. */
  Consumer<KV<String, Parcel>> next = parcel -> {};

  /** How many tasks it has sent on. */
  long sent;

  private final Overlap<Decision> background = new Overlap<>(2 * FILES_SYNCED_TOGETHER);
  private final List<IOSupplier<Decision>> unsynced = new ArrayList<>();
  private long lastSync = System.nanoTime();

  Worker(JobRun run) {
    this.run = run;
    this.recorder = new Recorder(run);
  }

  void send(String key, Parcel parcel) {
    next.accept(KV.of(key, parcel));
  }

  /** Records a row that needed no work. */
  void report(FileOutcome row) {
    recorder.record(row);
    rows.add(row);
  }

  /** Records and counts a task that has ended, well or not. */
  void finish(Decision task) {
    FileOutcome row = task.row;
    recorder.count(Count.DONE, 1);
    recorder.count(Count.DONE_COST, task.cost() - task.told);
    if (!row.resumed) {
      recorder.count(Count.SAMPLES, row.outputs.isEmpty() ? 0 : row.samples() - task.told);
      Counters.add("inputs_" + row.status.id(), 1);
      for (StreamOutput output : row.outputs) {
        Counters.add("samples", output.samples);
        Counters.add("homing_resets", output.homingResets);
        output.framesRead.forEach((kind, count) -> Counters.add("read_" + kind, count));
        output.framesWritten.forEach((kind, count) -> Counters.add("written_" + kind, count));
      }
    }
    report(row);
  }

  /** Finishes a task on another thread, which waits for requests while this one goes on. */
  void finishLater(IOSupplier<Decision> rest) throws IOException {
    background.add(true, rest, this::finish);
    catchUp();
  }

  /** Finishes a task whose local files are complete, together with those around it. */
  void finishInGroup(IOSupplier<Decision> publishing) throws IOException {
    unsynced.add(publishing);
    catchUp();
  }

  /** Counts samples of a task that is under way. */
  void tell(Decision task, long samples) throws IOException {
    task.told += samples;
    recorder.count(Count.SAMPLES, samples);
    recorder.count(Count.DONE_COST, samples);
    catchUp();
  }

  /** Returns a stream that also tells how far it is, and stops when the job does. */
  AudioStream watched(AudioStream stream, Decision task) {
    return stream.withOpener(
        () -> {
          FrameReader frames = stream.read();
          long[] count = {0};
          return frame -> {
            if (++count[0] % FRAMES_BETWEEN_LOOKS == 0) {
              if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("the job was cancelled");
              }
              tell(task, (long) FRAMES_BETWEEN_LOOKS * Frame.SAMPLES / stream.channels());
            }
            return frames.read(frame);
          };
        });
  }

  /** Publishes and records what is due. */
  void catchUp() throws IOException {
    boolean due = recorder.isDue();
    if (due && !unsynced.isEmpty()) {
      flush();
    } else if (due) {
      background.poll(this::finish);
      recorder.flush();
    } else if (unsynced.size() >= FILES_SYNCED_TOGETHER
        || System.nanoTime() - lastSync > LONGEST_WAIT_NANOS) {
      sync();
    }
  }

  /** Publishes and records everything. */
  void flush() throws IOException {
    sync();
    background.finish(this::finish);
    recorder.flush();
  }

  private void sync() throws IOException {
    List<IOSupplier<Decision>> group = List.copyOf(unsynced);
    unsynced.clear();
    for (IOSupplier<Decision> publishing : group) {
      background.add(true, publishing, this::finish);
    }
    lastSync = System.nanoTime();
  }

  @Override
  public void close() throws IOException {
    background.close();
    opener.close();
  }
}
