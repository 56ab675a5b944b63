package io.speechbeam.transforms.batch;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What became of one input, or of one stream of an Avro archive: a row of the report. */
public final class FileOutcome implements Serializable {
  /** The version of the report and of this class's stored form, whose fields are those below. */
  static final int VERSION = 1;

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

  int version = VERSION;
  String input = "";
  String name = "";
  Status status = Status.OK;
  ArrayList<String> messages = new ArrayList<>();
  String from = "";
  String to = "";

  /** The input's size and time, or those of all inputs that share its output. */
  String fingerprint = "";

  /** The digest of the job's settings. */
  String settings = "";

  /** The name, without extension, that its outputs have; null where they are shared or by id. */
  @JsonProperty("output_stem")
  @Nullable String outputStem;

  ArrayList<StreamOutput> outputs = new ArrayList<>();

  transient boolean resumed;
  transient boolean outlier;

  private FileOutcome() {}

  FileOutcome(String input, String name, String fingerprint, TranscodeSpec spec, String settings) {
    this.input = input;
    this.name = name;
    this.fingerprint = fingerprint;
    this.to = spec.format().name();
    this.settings = settings;
  }

  /** Returns the input's location, which is unique in a report. */
  public String input() {
    return input;
  }

  /** Returns the input's path below the folder that was named. */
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

  /** Returns what was written, one entry for each stream. */
  public List<StreamOutput> outputs() {
    return List.copyOf(outputs);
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

  boolean isConverted() {
    return status == Status.OK || status == Status.WARNING;
  }

  void warn(List<String> warnings) {
    messages.addAll(warnings);
    if (status == Status.OK && !warnings.isEmpty()) {
      status = Status.WARNING;
    }
  }

  /** Makes this the outcome of an input that gave no output. */
  FileOutcome end(Status how, String reason) {
    status = how;
    messages = new ArrayList<>(List.of(reason));
    outputs.clear();
    return this;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof FileOutcome other && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return input.hashCode();
  }

  /** Returns its stored form, a line of JSON. */
  @Override
  public String toString() {
    return OutcomeJson.line(this);
  }
}
