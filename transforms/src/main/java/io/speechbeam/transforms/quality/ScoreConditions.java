package io.speechbeam.transforms.quality;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.internal.Counters;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.extensions.avro.coders.AvroCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;

/**
 * Runs each file through codec conditions and scores what comes out: one record for each stream and
 * condition. A file that cannot be read gives records with the status {@code failed}; hidden files,
 * and transcripts and the like beside the audio, give none.
 *
 * <pre>{@code
 * pipeline
 *     .apply(FindRecordings.in(List.of("speech")))
 *     .apply(ScoreConditions.of(Condition.parse("amr:12.2,loss=0/1/3%")).withLevel(-26))
 *     .apply(SummarizeScores.perCondition());
 * }</pre>
 */
public final class ScoreConditions
    extends PTransform<PCollection<SourceFile>, PCollection<QualityScore>> {
  private static final long serialVersionUID = 1;

  private final Experiment experiment;
  private final SerializableFunction<SourceFile, String> names;

  private ScoreConditions(Experiment experiment, SerializableFunction<SourceFile, String> names) {
    this.experiment = experiment;
    this.names = names;
  }

  /** Returns the transform for at least one condition, with seed 1 and no levelling. */
  public static ScoreConditions of(List<Condition> conditions) {
    return new ScoreConditions(Experiment.of(conditions, List.of()), SourceFile::name);
  }

  /** Returns this transform with another seed for noise, erasures and bit errors. */
  public ScoreConditions withSeed(long seed) {
    return new ScoreConditions(experiment.withSeed(seed), names);
  }

  /** Returns this transform with each input first scaled to an active level of -60 to 0 dBov. */
  public ScoreConditions withLevel(double dbov) {
    return new ScoreConditions(experiment.withLevel(dbov), names);
  }

  /** Returns this transform with these options for reading the files. */
  public ScoreConditions withReadOptions(ReadOptions options) {
    return new ScoreConditions(experiment.withReadOptions(options), names);
  }

  /** Returns this transform with files named otherwise than by {@link SourceFile#name}. */
  public ScoreConditions withNames(SerializableFunction<SourceFile, String> naming) {
    return new ScoreConditions(experiment, naming);
  }

  /**
   * Returns this transform with the degraded audio written as {@code FOLDER/CONDITION/NAME.wav},
   * aligned with its input. Levelled inputs go to {@code FOLDER/reference}.
   */
  public ScoreConditions withAudioKeptIn(String folder) {
    return new ScoreConditions(experiment.withAudioKeptIn(folder), names);
  }

  @Override
  public PCollection<QualityScore> expand(PCollection<SourceFile> files) {
    return files
        .apply("Degrade and score", ParDo.of(new ScoreFn(this)))
        .setCoder(AvroCoder.specific(QualityScore.class));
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
      if (!file.isHidden()) {
        SourceFile named = file.withName(study.names.apply(file));
        for (ScoreRow row : study.experiment.score(named, Map.of(), opener)) {
          Counters.add("scores_" + row.score().getStatus(), 1);
          output.output(row.score());
        }
      }
      Counters.add("files_studied", 1);
    }

    @Teardown
    public void tearDown() throws IOException {
      opener.close();
    }
  }
}
