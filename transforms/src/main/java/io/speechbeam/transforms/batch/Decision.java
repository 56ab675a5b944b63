package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.FieldCoder;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.reflect.Nullable;
import org.apache.commons.io.function.IOFunction;

/**
 * What a run will do about one input, one stream of the Avro inputs, or one row of the manifest.
 */
public final class Decision {
  static final FieldCoder<Decision> CODER = new FieldCoder<>(Decision.class);

  /** What opening and closing a file costs, in samples. */
  private static final long COST_OF_A_FILE = 8000;

  /** What is to be done. */
  public enum Action {
    /** Convert it. */
    CONVERT,
    /** Only report it: it is done already, skipped, or known to fail. */
    REPORT,
    /** Keep the row of an input that this run does not have, so that its outputs stay protected. */
    KEEP
  }

  Action action = Action.CONVERT;
  FileOutcome row = new FileOutcome();

  /** The files that this run has for it. A resumed row may name more. */
  List<SourceFile> sources = new ArrayList<>();

  /** The manifest's row, which tells which files are this input's own. */
  @Nullable FileOutcome earlier;

  /** Why the earlier outputs must stay all the same, to follow "a file that"; else empty. */
  String objection = "";

  /** Whether all that goes into it is as it was, whatever has become of the outputs. */
  boolean unchanged;

  boolean isStream;

  /** Its output's path without stream id and extension; in a shard, its stream's id. */
  String stem = "";

  /** The path of its shard if that is to be packed, or else empty. */
  String shard = "";

  String output = "";

  /** The names that start like its own and belong to inputs or to others' outputs. */
  List<String> reserved = new ArrayList<>();

  long estimatedSamples;

  /** How many ranges it is worth cutting into. */
  int maxRanges = 1;

  /** The samples that the progress has counted while it was under way. */
  long told;

  private Decision() {}

  Decision(Action action, FileOutcome row) {
    this.action = action;
    this.row = row;
    this.sources = row.sources;
    this.estimatedSamples = sources.isEmpty() ? 0 : source().estimatedSamples();
  }

  /** Returns what is to be done. */
  public Action action() {
    return action;
  }

  /** Returns the row. Before converting, it only names the input and its sources. */
  public FileOutcome outcome() {
    return row;
  }

  /** Returns the path that the output is to have below the folder. Streams add their ids to it. */
  public String output() {
    return output;
  }

  SourceFile source() {
    return sources.get(0);
  }

  long cost() {
    return estimatedSamples + COST_OF_A_FILE;
  }

  /** Returns whether the converting steps need it: a shard is packed with its finished members. */
  boolean isOpen() {
    return action == Action.CONVERT || !shard.isEmpty();
  }

  /** Reports the earlier row, if nothing has changed and its outputs are as they were written. */
  void resumeIfIntact(IOFunction<String, Optional<StoredFile>> folder) throws IOException {
    if (earlier == null || !unchanged) {
      return;
    }
    FileOutcome done = FileOutcome.CODER.copy(earlier);
    for (StreamOutput written : done.outputs) {
      Optional<StoredFile> found = folder.apply(written.file);
      if (!written.isIntact(found.orElse(null))) {
        return;
      }
      // A stream whose sources are unknown is compared by time, so it keeps the one that it has.
      written.modified =
          done.sources.isEmpty() && !objection.isEmpty()
              ? written.modified
              : found.orElseThrow().version();
    }
    if (!isStream || (done.sources.isEmpty() && objection.isEmpty())) {
      done.sources = row.sources;
      done.fingerprint = row.fingerprint;
    }
    done.resumed = true;
    action = Action.REPORT;
    row = done;
  }

  /** Returns whether the manifest says that this input went into a file of this name. */
  boolean wrote(String file) {
    return earlier != null && earlier.outputs.stream().anyMatch(own -> own.file.equals(file));
  }

  /** Returns whether the file had this content then. */
  boolean wrote(String file, String sha256) {
    return earlier != null
        && earlier.outputs.stream()
            .anyMatch(own -> own.file.equals(file) && own.sha256.equals(sha256));
  }

  /** Returns why a file must stay, as a {@code Drafts.Guard} does. */
  @org.jspecify.annotations.Nullable
  String objectionTo(String file, String sha256) {
    if (wrote(file, sha256)) {
      return objection.isEmpty() ? null : objection;
    }
    return wrote(file) ? "has changed since it was written" : "this job did not write from it";
  }
}
