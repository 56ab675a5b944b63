package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads what the workers have added to their {@link Journal}s since the last look. */
final class JournalTail {
  /** Takes what a journal says. */
  interface Listener {
    /** Takes an outcome from a journal that was last written at a time of the storage's clock. */
    void outcome(FileOutcome outcome, long journalTime);

    default void progress(int inputHash, long samples) {}
  }

  private final TranscodeSpec spec;
  private final Map<String, Long> consumed = new HashMap<>();

  JournalTail(TranscodeSpec spec) {
    this.spec = spec;
  }

  void look(Listener listener) throws IOException {
    List<StoredFile> journals =
        new ArrayList<>(spec.storage().list(spec.jobFile(Journal.FOLDER), folder -> false));
    journals.sort(Comparator.comparingLong(StoredFile::modified));
    for (StoredFile journal : journals) {
      long start = consumed.getOrDefault(journal.location(), 0L);
      if (start < journal.size()) {
        long end = readLines(journal.location(), start, line -> take(line, journal, listener));
        consumed.put(journal.location(), end);
      }
    }
  }

  /** Returns the journals that have been seen. */
  List<String> locations() {
    return List.copyOf(consumed.keySet());
  }

  private static void take(String line, StoredFile journal, Listener listener) {
    if (line.matches("\\" + Journal.PROGRESS + "[0-9]{1,18} -?[0-9]{1,10}")) {
      int space = line.indexOf(' ');
      listener.progress(
          (int) Long.parseLong(line.substring(space + 1)),
          Long.parseLong(line.substring(1, space)));
      return;
    }
    FileOutcome outcome = OutcomeJson.parse(line);
    if (outcome != null) {
      listener.outcome(outcome, journal.modified());
    }
  }

  /** Reads the complete lines from an offset, and returns the offset after the last. */
  static long readLines(String location, long start, Consumer<String> lines) throws IOException {
    try (Input input = Storage.input(location)) {
      input.seek(start);
      long end = start;
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 14];
      for (int count; (count = input.read(block, 0, block.length)) > 0; ) {
        int from = 0;
        for (int i = 0; i < count; i++) {
          if (block[i] == '\n') {
            line.write(block, from, i - from);
            end += line.size() + 1;
            lines.accept(line.toString(UTF_8));
            line.reset();
            from = i + 1;
          }
        }
        line.write(block, from, count - from);
      }
      return end;
    }
  }
}
