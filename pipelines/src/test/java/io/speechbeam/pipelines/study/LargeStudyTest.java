package io.speechbeam.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only many files, many folders or a cluster bring about, without an engine. */
class LargeStudyTest {
  private static final List<String> CONDITIONS = List.of("hr", "efr");

  @TempDir Path folder;

  private static List<QualityScore> recording(int number, double estoi) {
    Scores scores = Scores.of(Map.of(Measure.ESTOI, estoi));
    return CONDITIONS.stream()
        .map(condition -> ScoreRecords.of((100_000 + number) + ".wav", "", condition, 8000, scores))
        .toList();
  }

  private Corpus twoSpeakers() throws IOException {
    Recordings.wav(folder.resolve("en/hello.wav"), new short[1]);
    Recordings.wav(folder.resolve("fr/hello.wav"), new short[1]);
    List<String> inputs = List.of(folder + "/en", folder + "/fr");
    return new Corpus(SourceFiles.find(inputs, folder + "/out"), ReadOptions.defaults());
  }

  @Test
  void scoresOfRetriedWorkersAreSortedThroughFilesAndCountOnce() throws IOException {
    List<QualityScore> arrived = new ArrayList<>();
    for (int i = 0; i < 130; i++) {
      arrived.addAll(recording(i % 100, 0.5));
    }
    Collections.shuffle(arrived, new Random(1));
    try (SortedScores sorted = new SortedScores(CONDITIONS, 50)) {
      for (QualityScore score : arrived) {
        sorted.add(score);
      }
      for (int i = 0; i < 100; i++) {
        assertThat(sorted.nextRecording()).isEqualTo(recording(i, 0.5));
      }
      assertThat(sorted.nextRecording()).isEmpty();
    }
  }

  @Test
  void reportKeepsTheWorstOfMoreRowsThanItLists() {
    Findings findings = new Findings(CONDITIONS);
    for (int i = 0; i < 26_000; i++) {
      findings.addRecording(recording(i, 1 - i / 26_000.0));
    }
    assertThat(findings.scored()).isEqualTo(26_000);
    assertThat(findings.listed()).hasSize(25_000);
    assertThat(findings.listed().get(0).get(0).getFile()).isEqualTo("101000.wav");
    assertThat(findings.examples())
        .map(score -> score.getFile() + " " + score.getCondition())
        .containsExactly(
            "125999.wav hr",
            "125998.wav efr",
            "125997.wav hr",
            "125996.wav efr",
            "125995.wav hr",
            "125994.wav efr");
  }

  @Test
  void filesOfOneNameInTwoFoldersAreToldApart() throws IOException {
    Corpus corpus = twoSpeakers();
    assertThat(corpus.files())
        .map(file -> corpus.naming().apply(file))
        .containsExactly("en/hello.wav", "fr/hello.wav");
  }

  @Test
  void missingPartsFailTheStudyAndLeaveNoResults() throws IOException {
    Path out = folder.resolve("out");
    Protocol protocol = new Protocol(Condition.parse("hr"), 1, null);
    Study study = new Study(twoSpeakers(), protocol, out.toString(), "");
    try (Parts parts = Parts.create(study.output())) {
      assertThatIOException()
          .isThrownBy(() -> Results.publish(study, parts))
          .withMessageContaining("storage that all machines share");
    }
    assertThat(out).isEmptyDirectory();
  }
}
