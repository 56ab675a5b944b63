package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * One worker's log of what it has finished, from which the driver learns the progress and the
 * outcomes, and the next run what a killed one achieved. On disk it is one file that grows by a
 * line at a time; an object store cannot append, so there it is a new object every few seconds.
 */
final class Journal {
  static final String FOLDER = "journal";

  /** Starts a line that is no outcome: samples done so far, a space, and the input's hash. */
  static final char PROGRESS = '+';

  private static final long REMOTE_FLUSH_NANOS = 5_000_000_000L;

  private final TranscodeSpec spec;
  private final String prefix;
  private final boolean remote;
  private final StringBuilder pending = new StringBuilder();
  private long lastFlush = System.nanoTime();
  private int segment;

  Journal(TranscodeSpec spec) {
    this.spec = spec;
    this.prefix = spec.jobFile(FOLDER + "/" + UUID.randomUUID());
    this.remote = Storage.isRemote(prefix);
  }

  void record(FileOutcome outcome) throws IOException {
    add(OutcomeJson.line(outcome));
  }

  /** Tells of more samples done in an input that takes long. */
  void progress(String input, long samples) throws IOException {
    add(PROGRESS + Long.toString(samples) + " " + input.hashCode());
  }

  private void add(String line) throws IOException {
    pending.append(line).append('\n');
    if (!remote || System.nanoTime() - lastFlush > REMOTE_FLUSH_NANOS) {
      flush();
    }
  }

  void flush() throws IOException {
    if (pending.length() == 0) {
      return;
    }
    byte[] lines = pending.toString().getBytes(UTF_8);
    String location = prefix + (remote ? "-" + segment++ : "") + ".jsonl";
    try {
      if (remote) {
        spec.storage().write(location, lines, spec.workFolder());
      } else {
        Files.write(
            Storage.path(location), lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      }
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
    pending.setLength(0);
    lastFlush = System.nanoTime();
  }
}
