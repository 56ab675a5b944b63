package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.files.SourceFiles;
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
  private ReadOptions reading = ReadOptions.defaults();
  private boolean overwrite;
  private boolean quality;
  private int shards;

  private TranscodeSpec(Target target, String folder) {
    this.format = target.format().name();
    this.codec = target.codec();
    this.settings = target.settings();
    this.folder = folder;
  }

  /** Returns the spec that writes a target, in one of Speechbeam's formats, below a folder. */
  public static TranscodeSpec of(Target target, String outputFolder) throws IOException {
    String folder = Storage.of(outputFolder).absolute(outputFolder);
    return new TranscodeSpec(target, Storage.child(folder, ""));
  }

  /** Returns this spec with other ways of reading. */
  public TranscodeSpec withReading(ReadOptions options) {
    TranscodeSpec spec = copy();
    spec.reading = options;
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

  private TranscodeSpec copy() {
    TranscodeSpec spec = new TranscodeSpec(target(), folder);
    spec.reading = reading;
    spec.overwrite = overwrite;
    spec.quality = quality;
    spec.shards = shards;
    return spec;
  }

  Format format() {
    return AvroFormats.withBuiltIn().named(format);
  }

  Target target() {
    return target(settings);
  }

  /** Returns the target that only stores frames which are in its codec already. */
  Target copyingTarget() {
    return target(EncoderSettings.defaults());
  }

  private Target target(EncoderSettings encoding) {
    Target target = Target.of(format(), encoding);
    return codec == null ? target : target.withCodec(codec);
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
    String codecId = codec == null ? "" : codec.id();
    return Digests.brief(
        format + " " + codecId + " " + settings + " " + reading + " " + quality + " " + shards);
  }

  Storage storage() {
    return Storage.of(folder);
  }

  /** Returns the output folder, with a slash at its end. */
  String folder() {
    return folder;
  }

  /** Returns the location of one of the job's own files. */
  String jobFile(String name) {
    return folder + SourceFiles.JOB_FOLDER + "/" + name;
  }

  /** Returns the folder of unfinished files, which each run empties. */
  String workFolder() {
    return jobFile("work");
  }
}
