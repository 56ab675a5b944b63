package io.speechbeam.transforms.quality;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.internal.Counters;
import io.speechbeam.transforms.quality.internal.KeptAudio;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.quality.internal.Signal;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.extensions.avro.coders.AvroCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;

/**
 * Runs each file through codec conditions and scores what comes out: one record for each stream and
 * condition. A file that cannot be read gives records with the status {@code failed}; hidden files,
 * and transcripts and the like beside the audio, give none.
 *
 * <pre>{@code
 * pipeline
 *     .apply(Spread.files(files))
 *     .apply(ScoreConditions.of(Condition.parse("amr:12.2,loss=0/1/3%")).withLevel(-26))
 *     .apply(SummarizeScores.perCondition());
 * }</pre>
 */
public final class ScoreConditions
    extends PTransform<PCollection<SourceFile>, PCollection<QualityScore>> {
  private static final long serialVersionUID = 1;

  private final Protocol protocol;
  private final ReadOptions readOptions;
  private final SerializableFunction<SourceFile, String> names;
  private final @Nullable String audioFolder;

  private ScoreConditions(
      Protocol protocol,
      ReadOptions readOptions,
      SerializableFunction<SourceFile, String> names,
      @Nullable String audioFolder) {
    this.protocol = protocol;
    this.readOptions = readOptions;
    this.names = names;
    this.audioFolder = audioFolder;
  }

  /** Returns the transform for at least one condition, with seed 1 and no levelling. */
  public static ScoreConditions of(List<Condition> conditions) {
    return new ScoreConditions(
        new Protocol(conditions, 1, null), ReadOptions.defaults(), SourceFile::name, null);
  }

  /** Returns this transform with another seed for the frame loss. */
  public ScoreConditions withSeed(long seed) {
    Protocol seeded = new Protocol(protocol.conditions(), seed, protocol.level());
    return new ScoreConditions(seeded, readOptions, names, audioFolder);
  }

  /** Returns this transform with each input first scaled to an active level of -60 to 0 dBov. */
  public ScoreConditions withLevel(double dbov) {
    Protocol levelled = new Protocol(protocol.conditions(), protocol.seed(), dbov);
    return new ScoreConditions(levelled, readOptions, names, audioFolder);
  }

  /** Returns this transform with these options for reading the files. */
  public ScoreConditions withReadOptions(ReadOptions options) {
    return new ScoreConditions(protocol, options, names, audioFolder);
  }

  /** Returns this transform with files named otherwise than by {@link SourceFile#name}. */
  public ScoreConditions withNames(SerializableFunction<SourceFile, String> naming) {
    return new ScoreConditions(protocol, readOptions, naming, audioFolder);
  }

  /**
   * Returns this transform with the degraded audio written as {@code FOLDER/CONDITION/NAME.wav},
   * aligned with its input. Levelled inputs go to {@code FOLDER/reference}.
   */
  public ScoreConditions withAudioKeptIn(String folder) {
    return new ScoreConditions(protocol, readOptions, names, folder);
  }

  @Override
  public PCollection<QualityScore> expand(PCollection<SourceFile> files) {
    return files
        .apply("Degrade and score", ParDo.of(new ScoreFn(this)))
        .setCoder(AvroCoder.specific(QualityScore.class));
  }

  List<QualityScore> score(SourceFile file, SourceOpener opener) throws IOException {
    List<QualityScore> records = new ArrayList<>();
    if (file.isHidden()) {
      return records;
    }
    String name = names.apply(file);
    try (Input input = opener.open(file)) {
      for (AudioStream stream : AvroFormats.withBuiltIn().open(input, readOptions).streams()) {
        records.addAll(score(name, input, stream));
      }
      return records;
    } catch (FormatException e) {
      return file.isSidecar() ? List.of() : protocol.fail(name, "", e.reason());
    }
  }

  private List<QualityScore> score(String name, Input input, AudioStream stream)
      throws IOException {
    try (SampleStore recording = new SampleStore()) {
      recording.append(stream.read());
      Signal reference = protocol.reference(recording);
      if (audioFolder != null) {
        KeptAudio.write(audioFolder, protocol, reference, name, stream.id());
      }
      return protocol.score(reference, name, stream.id(), input.warnings().list());
    } catch (FormatException e) {
      return protocol.fail(name, stream.id(), e.reason());
    }
  }

  static final class ScoreFn extends DoFn<SourceFile, QualityScore> {
    private static final long serialVersionUID = 1;

    private final ScoreConditions study;
    private transient SourceOpener opener;

    ScoreFn(ScoreConditions study) {
      this.study = study;
    }

    @Setup
    public void setUp() {
      opener = new SourceOpener();
    }

    @ProcessElement
    public void process(@Element SourceFile file, OutputReceiver<QualityScore> output)
        throws IOException {
      for (QualityScore record : study.score(file, opener)) {
        Counters.add("scores_" + record.getStatus(), 1);
        output.output(record);
      }
      Counters.add("files_studied", 1);
    }

    @Teardown
    public void tearDown() throws IOException {
      opener.close();
    }
  }
}
