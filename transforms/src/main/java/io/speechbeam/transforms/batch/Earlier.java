package io.speechbeam.transforms.batch;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The manifest's rows for some names: of each input, the last that made something. */
final class Earlier {
  /** Starts the key of a stream, which is known by its id wherever its files lie. */
  private static final String STREAM = "\0";

  /** Starts the key of an Avro file's row, which must not displace one that names outputs. */
  private static final String AVRO_FILE = "\1";

  private final Map<String, FileOutcome> rows = new TreeMap<>();
  private final Set<String> notAudio = new HashSet<>();

  void add(FileOutcome row) {
    if (row.isConverted()) {
      rows.merge(
          row.isStream() ? STREAM + row.name : (row.holdsStreams() ? AVRO_FILE : "") + row.input,
          row,
          (one, other) -> one.run > other.run ? one : other);
    } else if (row.cause().equals(FileOutcome.NOT_AUDIO)) {
      notAudio.add(identity(row));
    }
  }

  Collection<FileOutcome> rows() {
    return rows.values();
  }

  @Nullable FileOutcome take(String input) {
    return rows.remove(input);
  }

  @Nullable FileOutcome takeAvroFile(String input) {
    return rows.remove(AVRO_FILE + input);
  }

  @Nullable FileOutcome takeStream(String id) {
    return rows.remove(STREAM + id);
  }

  /** Returns whether a file has been tried as it is, and was no recording. */
  boolean isNotAudio(FileOutcome row) {
    return !notAudio.isEmpty() && notAudio.contains(identity(row));
  }

  /** Returns the decisions to keep the rows of inputs that this run does not have. */
  List<Decision> untaken() {
    return rows.values().stream()
        .filter(row -> !row.holdsStreams())
        .map(row -> new Decision(Decision.Action.KEEP, row))
        .toList();
  }

  private static String identity(FileOutcome row) {
    return row.input + " " + row.fingerprint + " " + row.settings;
  }
}
