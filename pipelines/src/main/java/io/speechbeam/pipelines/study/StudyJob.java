package io.speechbeam.pipelines.study;

import io.speechbeam.pipelines.cli.ProgressBar;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.files.Spread;
import io.speechbeam.transforms.quality.ScoreConditions;
import io.speechbeam.transforms.quality.SummarizeScores;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;

/** The study's pipeline. Workers score and summarize; the driver then puts their parts in order. */
final class StudyJob {
  private StudyJob() {}

  static Findings run(Engine engine, Study study, boolean keepAudio) throws IOException {
    try (Parts parts = Parts.create(study.output())) {
      Pipeline pipeline = engine.newPipeline();
      PCollection<QualityScore> scores =
          pipeline
              .apply("List files", Spread.files(study.corpus().files()))
              .apply("Score", scoring(study, keepAudio));
      scores.apply("Store scores", ParDo.of(parts.scoreWriter()));
      scores
          .apply("Summarize", SummarizeScores.perCondition())
          .apply("Store summary", ParDo.of(parts.summaryWriter()));
      long period = Storage.isRemote(study.output()) ? 5000 : 1000;
      ProgressBar progress = ProgressBar.start(new StudyProgress(study, parts), period);
      try (progress) {
        engine.run(pipeline);
      }
      return Results.publish(study, parts);
    }
  }

  private static ScoreConditions scoring(Study study, boolean keepAudio) {
    Protocol protocol = study.protocol();
    ScoreConditions scoring =
        ScoreConditions.of(protocol.conditions())
            .withSeed(protocol.seed())
            .withNames(study.corpus().naming())
            .withReadOptions(study.corpus().readOptions());
    if (protocol.level() != null) {
      scoring = scoring.withLevel(protocol.level());
    }
    return keepAudio ? scoring.withAudioKeptIn(study.audioFolder()) : scoring;
  }
}
