package io.speechbeam.pipelines.study;

import io.speechbeam.codec.Codec;
import io.speechbeam.pipelines.cli.ProgressBar;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.files.SourceFile;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Tells how far a study is from the parts that its workers have stored. */
final class StudyProgress implements ProgressBar.Probe {
  private final Corpus corpus;
  private final Parts parts;
  private final Set<String> partsRead = new HashSet<>();
  private final Set<String> filesDone = new HashSet<>();
  private long files;
  private long work;
  private long workDone;
  private double seconds;

  StudyProgress(Study study, Parts parts) {
    this.corpus = study.corpus();
    this.parts = parts;
    for (SourceFile file : corpus.files()) {
      files += file.isSidecar() ? 0 : 1;
      work += file.isSidecar() ? 0 : file.estimatedSamples();
    }
  }

  @Override
  public ProgressBar.Progress look() throws IOException {
    for (String part : parts.scoreParts()) {
      if (partsRead.add(part)) {
        for (QualityScore score : Parts.read(part, QualityScore.class)) {
          if (filesDone.add(score.getFile())) {
            workDone += corpus.file(score.getFile()).estimatedSamples();
            seconds += score.getSeconds();
          }
        }
      }
    }
    long samples = Math.round(seconds * Codec.SAMPLE_RATE);
    return new ProgressBar.Progress(
        filesDone.size(), files, samples, (double) workDone / Math.max(1, work));
  }
}
