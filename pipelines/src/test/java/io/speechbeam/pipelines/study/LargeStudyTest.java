package io.speechbeam.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speechbeam.pipelines.CommandRun;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.ScoreRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only many files, many folders or many conditions bring about. */
class LargeStudyTest {
  @TempDir Path folder;

  private Study study(String conditions, String baseline) {
    Experiment experiment = Experiment.of(Condition.parse(conditions), List.of());
    return new Study(experiment, Map.of(), baseline, false, folder.toString(), null, "");
  }

  private static List<ScoreRow> recording(Study study, int number, double... estoi) {
    List<ScoreRow> rows = new ArrayList<>();
    for (String condition : study.experiment().conditionNames()) {
      QualityScore.Builder score =
          QualityScore.newBuilder().setFile((100_000 + number) + ".wav").setCondition(condition);
      rows.add(
          new ScoreRow(score.setStatus("scored").setEstoi(estoi[rows.size()]).build(), Map.of()));
    }
    return rows;
  }

  private static List<Difference> estoiDifferences(Study study, double[]... recordings) {
    Statistics statistics = new Statistics(study);
    for (double[] scores : recordings) {
      statistics.add(recording(study, 0, scores));
    }
    return statistics.differences().stream()
        .filter(each -> each.summary().getMeasure().equals("estoi"))
        .toList();
  }

  /** Returns the entries of some names, of which those with a slash are degraded files. */
  private String entries(boolean keepsAudio, String... names) throws IOException {
    Path file = Files.writeString(folder.resolve("any"), "");
    SourceFile any = SourceFiles.find(List.of(file.toString()), folder + "/out").get(0);
    return Pairing.entries(Stream.of(names).map(any::withName).toList(), keepsAudio).stream()
        .map(files -> files.stream().map(SourceFile::name).collect(Collectors.joining(" ")))
        .collect(Collectors.joining(", "));
  }

  @Test
  void pairedTestAgreesWithScipyAndHolmStepsDown() {
    List<Difference> tested =
        estoiDifferences(
            study("amr:4.75/5.15/5.9/6.7", "amr:5.15"),
            new double[] {.91, .90, .89, .88},
            new double[] {.87, .85, .86, .84},
            new double[] {.885, .88, .87, .85},
            new double[] {.94, .93, .95, .92},
            new double[] {.82, .79, .80, .79},
            new double[] {.915, .91, .90, .88});
    // From scipy.stats.ttest_rel of SciPy 1.17.1.
    assertThat(tested.get(0).summary().getCi95Low())
        .isCloseTo(0.003015365234553, withinPercentage(1e-5));
    assertThat(tested.get(2).summary().getCi95High())
        .isCloseTo(-0.003957369919732, withinPercentage(1e-5));
    double[] p = {0.020966339196844, 0.771111856358896, 0.019868051523379};
    double[] holm = {3 * p[2], p[1], 3 * p[2]};
    for (int i = 0; i < 3; i++) {
      assertThat(tested.get(i).p()).isCloseTo(p[i], withinPercentage(1e-6));
      assertThat(tested.get(i).holm()).isCloseTo(holm[i], withinPercentage(1e-6));
    }
  }

  @Test
  void pValueSurvivesTheExtremes() {
    Study study = study("amr:4.75/5.15", "amr:4.75");
    double[][] many = new double[100][];
    Arrays.setAll(many, i -> new double[] {0.5, i % 2 == 0 ? 0.509 : 0.511});
    assertThat(Numbers.significant(estoiDifferences(study, many).get(0).p(), 5))
        .isEqualTo("4.9117e-101");
    assertThat(estoiDifferences(study, many[0]).get(0).p()).isNull();
    double[] same = {0.5, 0.5};
    assertThat(estoiDifferences(study, same, same).get(0).p()).isEqualTo(1);
  }

  @Test
  void reportKeepsTheWorstOfMoreRowsThanItLists() {
    Study study = study("amr:4.75/12.2", null);
    Findings findings = new Findings(study);
    for (int i = 0; i < 26_000; i++) {
      double estoi = 1 - i / 26_000.0;
      findings.addRecording(new Entry(List.of()), recording(study, i, estoi, estoi), false);
    }
    assertThat(findings.count(Findings.Count.SCORED)).isEqualTo(26_000);
    assertThat(findings.listed()).hasSize(25_000);
    assertThat(findings.listed().get(0).get(0).recording()).isEqualTo("101000.wav");
    assertThat(findings.examples())
        .map(example -> example.row().recording() + " " + example.row().score().getCondition())
        .containsExactly(
            "125999.wav amr:4.75",
            "125998.wav amr:12.2",
            "125997.wav amr:4.75",
            "125996.wav amr:12.2",
            "125995.wav amr:4.75",
            "125994.wav amr:12.2");
  }

  @Test
  void partnerIsTheNearestNameAndNeverAGuess() throws IOException {
    assertThat(entries(false, "a.txt", "a.wav", "/0/a.amr", "/1/a.wav", "/1/a.gsm"))
        .isEqualTo("a.txt, a.wav /0/a.amr /1/a.wav, /1/a.gsm");
    assertThat(entries(false, "a.au", "a.wav", "/0/a.wav.amr", "/0/a.au.amr", "/1/a.amr"))
        .isEqualTo("a.au /0/a.au.amr, a.wav /0/a.wav.amr, /1/a.amr");
    assertThat(entries(true, "a.amr.wav", "a.amr")).isEqualTo("a.amr /rival/a.amr.wav, a.amr.wav");
  }

  @Test
  void filesOfOneNameInTwoFoldersAreToldApartAndStaleTablesGo() throws IOException {
    Recordings.wav(folder.resolve("in/en/hello.wav"), Signals.speech(1, 50));
    Recordings.wav(folder.resolve("in/fr/hello.wav"), Signals.speech(2, 50));
    Path out = Files.createDirectories(folder.resolve("out"));
    Files.writeString(out.resolve("differences.csv"), String.join(",", Difference.COLUMNS) + "\n");
    Files.writeString(out.resolve("groups.csv"), "a user's own\n");
    Path in = folder.resolve("in");

    CommandRun run =
        CommandRun.of(
            "study",
            in + "/en",
            in + "/fr",
            in + "/en/hello.wav",
            "-o",
            out,
            "--condition=alaw",
            "--job-dir",
            folder.resolve("job"));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Files.readAllLines(out.resolve("scores.csv")))
        .map(line -> line.substring(0, line.indexOf(',')))
        .containsExactly("file", "en/hello.wav", "fr/hello.wav");
    assertThat(out.toFile().list())
        .containsOnly("scores.csv", "scores.avro", "summary.csv", "report.html", "groups.csv");
  }

  @Test
  void studyOfNoAudioLeavesNoResults() throws IOException {
    try (Results results = new Results(study("hr", null), folder.toString())) {
      assertThatIOException().isThrownBy(results::publish).withMessageContaining("hold no audio");
    }
    assertThat(folder).isEmptyDirectory();
  }
}
