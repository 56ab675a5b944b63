package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is in the output folder, and what all runs so far have put there: for each input and output
 * extension, the last outcome that wrote something.
 */
final class Ledger {
  private static final String FILE = "ledger.jsonl";

  private final TranscodeSpec spec;
  private final String extension;
  private final TreeMap<String, StoredFile> present = new TreeMap<>();

  /** The entries whose outputs have this job's extension, by input. */
  private final Map<String, FileOutcome> entries = new TreeMap<>();

  /** The entries of jobs with other extensions, by extension and input. */
  private final Map<String, FileOutcome> others = new TreeMap<>();

  /** What a killed run has left behind. */
  private final List<String> leftovers = new ArrayList<>();

  private Ledger(TranscodeSpec spec) {
    this.spec = spec;
    this.extension = spec.extension();
  }

  /** Reads the folder's listing, its ledger and a killed run's journals. Changes nothing. */
  static Ledger load(TranscodeSpec spec) throws IOException {
    Ledger ledger = new Ledger(spec);
    Map<String, StoredFile> jobFiles = new HashMap<>();
    for (StoredFile file : spec.storage().list(spec.folder(), folder -> true)) {
      if (file.name().startsWith(SourceFiles.JOB_FOLDER + "/")) {
        jobFiles.put(spec.folder() + file.name(), file);
      } else {
        ledger.present.put(file.name(), file);
      }
    }
    StoredFile stored = jobFiles.get(spec.jobFile(FILE));
    if (stored != null) {
      ledger.read(stored);
    }
    for (String location : jobFiles.keySet()) {
      if (location.startsWith(spec.workFolder() + "/")
          || location.startsWith(spec.jobFile(Journal.FOLDER + "/"))) {
        ledger.leftovers.add(location);
      }
    }
    if (!ledger.leftovers.isEmpty()) {
      new JournalTail(spec)
          .look(
              (outcome, time) -> {
                // An archive's files count as done only once all of its streams are.
                if (!outcome.outputs.isEmpty()) {
                  ledger.adopt(outcome, time);
                }
              });
    }
    return ledger;
  }

  private void read(StoredFile stored) throws IOException {
    List<FileOutcome> outcomes = new ArrayList<>();
    JournalTail.readLines(
        stored.location(),
        0,
        line -> {
          FileOutcome outcome = OutcomeJson.parse(line);
          if (outcome != null) {
            outcomes.add(outcome);
          }
        });
    for (FileOutcome outcome : outcomes) {
      if (outcome.version > FileOutcome.VERSION) {
        throw new FormatException(
            stored.location(), "written by a later release (version " + outcome.version + ")");
      }
      adopt(outcome, stored.modified());
    }
  }

  /** An upload's time is not known to its writer, but it is no later than that of its record. */
  private void adopt(FileOutcome outcome, long recordTime) {
    for (StreamOutput output : outcome.outputs) {
      if (output.modified == 0) {
        StoredFile file = present.get(output.file);
        output.modified = file != null && file.modified() <= recordTime ? file.modified() : -1;
      }
    }
    put(outcome);
  }

  void put(FileOutcome outcome) {
    if (!outcome.isConverted()) {
      return;
    }
    String file = outcome.outputs.isEmpty() ? extension : outcome.outputs.get(0).file;
    if (file.endsWith(extension)) {
      entries.put(outcome.input, outcome);
    } else {
      others.put(file.substring(file.lastIndexOf('.') + 1) + " " + outcome.input, outcome);
    }
  }

  @Nullable FileOutcome entry(String input) {
    return entries.get(input);
  }

  Collection<FileOutcome> entries() {
    return entries.values();
  }

  /** Returns the paths of the files in the output folder. */
  NavigableSet<String> presentNames() {
    return present.navigableKeySet();
  }

  /** Returns the entry of an input if it is of this source and these settings, and intact. */
  @Nullable FileOutcome current(String input, String fingerprint, String settings) {
    FileOutcome entry = entries.get(input);
    boolean current =
        entry != null
            && entry.fingerprint.equals(fingerprint)
            && entry.settings.equals(settings)
            && entry.outputs.stream().allMatch(this::isIntact);
    return current ? entry : null;
  }

  private boolean isIntact(StreamOutput output) {
    StoredFile file = present.get(output.file);
    return file != null && file.size() == output.bytes && file.modified() == output.modified;
  }

  /** Takes a killed run's results into the stored ledger, and then clears what it left. */
  void clearLeftovers() throws IOException {
    if (!leftovers.isEmpty()) {
      save();
      spec.storage().delete(leftovers);
      leftovers.clear();
    }
  }

  void save() throws IOException {
    try (StagedFile file = spec.storage().stage(spec.workFolder())) {
      for (Map<String, FileOutcome> part : List.of(others, entries)) {
        for (FileOutcome outcome : part.values()) {
          file.output().write((OutcomeJson.line(outcome) + "\n").getBytes(UTF_8));
        }
      }
      file.publish(spec.jobFile(FILE), true);
    }
  }
}
