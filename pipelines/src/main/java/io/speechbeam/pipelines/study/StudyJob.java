package io.speechbeam.pipelines.study;

import io.speechbeam.pipelines.engine.BatchOptions;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.batch.JobRun;
import io.speechbeam.transforms.batch.ProcessRecordings;
import io.speechbeam.transforms.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.beam.sdk.Pipeline;

/** The study's pipeline. Workers score into the manifest; the driver then makes results of that. */
final class StudyJob {
  private StudyJob() {}

  static Findings run(Engine engine, BatchOptions batch, Study study) throws IOException {
    Corpus corpus = new Corpus(batch, study);
    Scoring scoring = Scoring.of(study);
    Closeable lock = batch.lock();
    try (lock) {
      JobRun run = JobRun.start(batch.jobFolder(), "study").withWorkers(engine.parallelism());
      Pipeline pipeline = engine.newPipeline();
      corpus
          .entries(pipeline)
          .apply("Score", ProcessRecordings.of(run, scoring.settings(), scoring));
      batch.run(engine, pipeline, run);
      Findings findings = publish(run, study, Storage.child(batch.jobFolder(), "work"));
      run.finish();
      return findings;
    }
  }

  private static Findings publish(JobRun run, Study study, String workFolder) throws IOException {
    try (Results results = new Results(study, workFolder)) {
      run.forEachRow(
          row -> {
            try {
              results.add(new Entry(row.sources()), Scoring.decode(row.result()), row.isResumed());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      return results.publish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
