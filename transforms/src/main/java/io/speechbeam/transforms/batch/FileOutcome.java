package io.speechbeam.transforms.batch;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Remark;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.FieldCoder;
import io.speechbeam.transforms.storage.Faults;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.avro.reflect.Nullable;
import org.apache.commons.io.function.IORunnable;

/** What became of one input, or of one stream of the Avro inputs: a row of the report. */
@SuppressWarnings("serial") // Its lists are ArrayLists.
public final class FileOutcome implements Serializable {
  /** The version of the report and of the manifest's rows. Version 1 was the {@link OldLedger}. */
  static final int VERSION = 2;

  static final FieldCoder<FileOutcome> CODER = new FieldCoder<>(FileOutcome.class);
  static final String NOT_AUDIO = "not audio";

  private static final long serialVersionUID = 1;

  /** How it ended. */
  public enum Status {
    /** Converted. */
    OK,
    /** Converted, with damage or substitutions that {@link FileOutcome#cause} names. */
    WARNING,
    /** Not converted. */
    FAILED,
    /** Not audio, and left alone. */
    SKIPPED;

    /** Returns the name used in the report. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  // The manifest stores these fields by name. A new one needs an AvroDefault.
  int version = VERSION;
  String input = "";
  String name = "";
  Status status = Status.OK;
  List<String> messages = new ArrayList<>();
  String from = "";
  String to = "";

  /** The input's size and version; empty for a stream. */
  String fingerprint = "";

  /** The digest of the job's settings. */
  String settings = "";

  /** The name, without extension, that a file's outputs have; null where they are named by id. */
  @JsonProperty("output_stem")
  @Nullable
  String outputStem;

  List<StreamOutput> outputs = new ArrayList<>();

  /** The {@link JobRun} whose report has this row. */
  @JsonIgnore long run;

  @JsonIgnore boolean resumed;

  /** Every file that went into the outputs. A row of version 1 does not know them. */
  @JsonIgnore List<SourceFile> sources = new ArrayList<>();

  @JsonIgnore double secondsLeftOut;
  @JsonIgnore List<String> whyLeftOut = new ArrayList<>();

  /** The names of its conversions' {@code Remark}s. */
  @JsonIgnore List<String> remarks = new ArrayList<>();

  @JsonIgnore byte[] result = {};
  transient boolean outlier;

  /** For Avro and Jackson. */
  FileOutcome() {}

  /** Starts the row of a file. */
  FileOutcome(SourceFile source, String settings) {
    this.input = source.location();
    this.name = source.name();
    this.fingerprint = source.fingerprint();
    this.settings = settings;
    sources.add(source);
  }

  /** Returns the input's location, which is unique in a report. */
  public String input() {
    return input;
  }

  /** Returns the input's path below the folder that was named, or a stream's id. */
  public String name() {
    return name;
  }

  /** Returns how it ended. */
  public Status status() {
    return status;
  }

  /** Returns why it failed or was skipped, or its warnings; empty if there is nothing to say. */
  public String cause() {
    return String.join("; ", messages);
  }

  /** Returns the files that it was made from: one, unless it is a stream or has partners. */
  public List<SourceFile> sources() {
    return List.copyOf(sources);
  }

  /** Returns what was written, one entry for each stream. */
  public List<StreamOutput> outputs() {
    return List.copyOf(outputs);
  }

  /** Returns what the work of {@link ProcessRecordings} gave. */
  public byte[] result() {
    return result.clone();
  }

  /** Returns the duration of all its streams together, in samples at 8 kHz. */
  public long samples() {
    return outputs.stream().mapToLong(StreamOutput::samples).sum();
  }

  /** Returns whether an earlier run made the outputs, and this one found them complete. */
  public boolean isResumed() {
    return resumed;
  }

  /** Returns whether it scores far below the job's other inputs. Known once the job is finished. */
  public boolean isOutlier() {
    return outlier;
  }

  /** Returns whether it is an Avro file that was read, whose streams have rows of their own. */
  public boolean holdsStreams() {
    return isConverted() && outputs.isEmpty() && outputStem == null && from.equals("avro");
  }

  boolean isConverted() {
    return status == Status.OK || status == Status.WARNING;
  }

  /** Returns whether this row of the manifest is that of a stream of Avro inputs. */
  boolean isStream() {
    return outputStem == null && !outputs.isEmpty();
  }

  void warn(List<String> warnings) {
    messages.addAll(warnings);
    if (status == Status.OK && !warnings.isEmpty()) {
      status = Status.WARNING;
    }
  }

  /** Takes what reading the whole input has found amiss. */
  void warn(Warnings warnings) {
    warn(warnings.list());
    secondsLeftOut = warnings.leftOut().stream().mapToDouble(Warnings.LeftOut::seconds).sum();
    whyLeftOut =
        new ArrayList<>(warnings.leftOut().stream().map(Warnings.LeftOut::why).distinct().toList());
  }

  void remark(Remark remark) {
    if (!remarks.contains(remark.name())) {
      remarks.add(remark.name());
    }
  }

  /** Makes this the outcome of an input that gave no output. */
  FileOutcome end(Status how, String reason) {
    status = how;
    messages = new ArrayList<>(List.of(reason));
    outputs.clear();
    remarks.clear();
    return this;
  }

  /** Runs work whose failure, if it lies in the input, ends this outcome and not the job. */
  void attempt(IORunnable work) throws IOException {
    try {
      try {
        work.run();
      } catch (RuntimeException e) {
        throw Faults.ofReader(input, e);
      }
    } catch (FormatException e) {
      boolean skip = from.isEmpty() && sources.get(0).isSidecar();
      end(skip ? Status.SKIPPED : Status.FAILED, skip ? NOT_AUDIO : e.reason());
      if (Faults.isUnreadable(e)) {
        fingerprint = ""; // Its content is unknown, so the next run must look again.
      }
    }
  }

  @Override
  public boolean equals(@org.jspecify.annotations.Nullable Object object) {
    return object instanceof FileOutcome other && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return input.hashCode();
  }

  /** Returns it as a line of JSON. */
  @Override
  public String toString() {
    return OldLedger.line(this);
  }
}
