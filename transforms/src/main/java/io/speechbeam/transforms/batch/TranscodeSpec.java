package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a batch job makes of its inputs, and where it puts it. Immutable. */
public final class TranscodeSpec implements Serializable {
  /** The most Avro files that recordings can be packed into. */
  public static final int MAX_SHARDS = 99_999;

  private static final long serialVersionUID = 1;

  private final String format;
  private final @Nullable Codec codec;
  private final EncoderSettings settings;
  private final String folder;
  private ReadOptions reading;
  private boolean overwrite;
  private boolean quality;
  private int shards;
  private String jobFolder;
  private transient @Nullable Target target;
  private transient @Nullable String digest;

  private TranscodeSpec(Target target, String folder) {
    this.jobFolder = folder + Storage.JOB_FOLDER + "/";
    this.format = target.format().name();
    this.codec = target.codec();
    this.settings = target.settings();
    this.folder = folder;
    this.reading = target.reading(ReadOptions.defaults());
  }

  /** Returns the spec that writes a target, in one of Speechbeam's formats, below a folder. */
  public static TranscodeSpec of(Target target, String outputFolder) throws IOException {
    String folder = Storage.of(outputFolder).absolute(outputFolder);
    return new TranscodeSpec(target, Storage.child(folder, ""));
  }

  /**
   * Returns this spec with other ways of reading.
   *
   * @throws IllegalArgumentException if they keep channels apart and the format has no channels
   */
  public TranscodeSpec withReading(ReadOptions options) {
    TranscodeSpec spec = copy();
    spec.reading = target().reading(options);
    return spec;
  }

  /** Returns this spec with the manifest and the report elsewhere than in {@code _speechbeam}. */
  public TranscodeSpec withJobFolder(String location) throws IOException {
    TranscodeSpec spec = copy();
    spec.jobFolder = Storage.child(Storage.of(location).absolute(location), "");
    return spec;
  }

  /** Returns this spec with leave to replace files that the job did not write, inputs aside. */
  public TranscodeSpec withOverwrite(boolean on) {
    TranscodeSpec spec = copy();
    spec.overwrite = on;
    return spec;
  }

  /** Returns this spec with each output scored against its input. */
  public TranscodeSpec withQuality(boolean on) {
    TranscodeSpec spec = copy();
    spec.quality = on;
    return spec;
  }

  /**
   * Returns this spec with all recordings packed into this many files.
   *
   * @throws IllegalArgumentException unless the format is Avro and the count 1 to 99,999
   */
  public TranscodeSpec withShards(int count) {
    if (!AvroFormats.isAvro(format())) {
      throw new IllegalArgumentException("only avro and avro-parameters hold many recordings");
    }
    if (count < 1 || count > MAX_SHARDS) {
      throw new IllegalArgumentException("give 1 to " + MAX_SHARDS + " shards, not " + count);
    }
    TranscodeSpec spec = copy();
    spec.shards = count;
    return spec;
  }

  /** Returns a new run of this job. Each format has a manifest of its own, by its extension. */
  public JobRun newRun() throws IOException {
    return JobRun.start(jobFolder, extension().substring(1));
  }

  /** Returns the location of the report. */
  public String reportLocation() {
    return jobFolder + "report.csv";
  }

  private TranscodeSpec copy() {
    TranscodeSpec spec = new TranscodeSpec(target(), folder);
    spec.reading = reading;
    spec.overwrite = overwrite;
    spec.quality = quality;
    spec.shards = shards;
    spec.jobFolder = jobFolder;
    return spec;
  }

  Format format() {
    return target().format();
  }

  Target target() {
    if (target == null) {
      target = target(settings);
    }
    return target;
  }

  /** Returns the target that only stores frames which are in its codec already. */
  Target copyingTarget() {
    return target(EncoderSettings.defaults());
  }

  private Target target(EncoderSettings encoding) {
    Target plain = Target.of(AvroFormats.withBuiltIn().named(format), encoding);
    return codec == null ? plain : plain.withCodec(codec);
  }

  /** Returns the outputs' extension, with its dot. */
  String extension() {
    return "." + format().extensions().get(0);
  }

  ReadOptions reading() {
    return reading;
  }

  boolean overwrites() {
    return overwrite;
  }

  boolean scores() {
    return quality;
  }

  /** Returns the number of shards, or 0 where each recording gets its own file. */
  int shards() {
    return shards;
  }

  /** Returns what changes whenever an outcome could. */
  String digest() {
    if (digest == null) {
      String codecId = codec == null ? "" : codec.id();
      digest =
          Digests.brief(
              format + " " + codecId + " " + settings + " " + reading + " " + quality + " "
                  + shards);
    }
    return digest;
  }

  /** Returns the output folder, with a slash at its end. */
  String folder() {
    return folder;
  }

  /** Starts the row of an input. */
  FileOutcome row(SourceFile source) {
    FileOutcome row = new FileOutcome(source, digest());
    row.to = format;
    return row;
  }
}
