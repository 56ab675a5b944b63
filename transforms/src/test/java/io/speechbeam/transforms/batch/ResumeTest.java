package io.speechbeam.transforms.batch;

import static io.speechbeam.transforms.batch.Jobs.PLAIN;
import static io.speechbeam.transforms.batch.Jobs.spec;
import static io.speechbeam.transforms.batch.Jobs.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.FrameType;
import io.speechbeam.testing.InMemory;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.quality.Measure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  @TempDir Path in;
  @TempDir Path out;

  @BeforeEach
  void writeInputs() throws IOException {
    for (String name : new String[] {"a", "b", "c"}) {
      wav(in.resolve(name + ".wav"), name.hashCode());
    }
  }

  private Collection<String> pending(TranscodeSpec spec) throws IOException {
    return Jobs.plan(spec, in).pending().values();
  }

  @Test
  void secondRunRedoesOnlyChangedSourcesAndMissingOutputs() throws IOException {
    Jobs.run(spec("gsm", out), in);
    assertThat(pending(spec("gsm", out))).isEmpty();
    Files.setLastModifiedTime(wav(in.resolve("a.wav"), 5), FileTime.fromMillis(1_000_000));
    Files.delete(out.resolve("b.gsm"));

    var rows = Jobs.run(spec("gsm", out), in);

    assertThat(rows.values())
        .extracting(FileOutcome::isResumed)
        .containsExactly(false, false, true);
    assertThat(rows.values()).extracting(FileOutcome::status).containsOnly(Status.OK);
    assertThat(out.resolve("a.gsm")).hasBinaryContent(InMemory.write(Jobs.speech(5), "gsm", PLAIN));
  }

  @Test
  void otherSettingsReplaceTheJobsOwnOutputsAndAnotherFormatLeavesThem() throws IOException {
    Jobs.run(spec("wav", out), in);
    Jobs.run(spec("gsm", out), in);
    assertThat(pending(spec("wav", out))).isEmpty();

    var rows = Jobs.run(spec("wav-alaw", out), in);

    assertThat(rows.values()).extracting(FileOutcome::status).containsOnly(Status.OK);
    assertThat(Files.size(out.resolve("a.wav"))).isLessThan(5000);
  }

  @Test
  void filesThatTheJobDidNotWriteAreKeptUnlessToldOtherwise() throws IOException {
    Files.writeString(out.resolve("a.gsm"), "someone's own");
    Jobs.run(spec("gsm", out), in);
    Files.writeString(out.resolve("b.gsm"), "edited since");

    var rows = Jobs.run(spec("gsm", out), in);

    assertThat(rows.get("a.wav").cause()).contains("a.gsm", "did not write", "--overwrite");
    assertThat(rows.get("b.wav").cause()).contains("has changed");
    assertThat(out.resolve("a.gsm")).hasContent("someone's own");
    assertThat(out.resolve("b.gsm")).hasContent("edited since");
    assertThat(Jobs.run(spec("gsm", out).withOverwrite(true), in).values())
        .extracting(FileOutcome::status)
        .containsOnly(Status.OK);
  }

  @Test
  void anotherSourceOfTheSameNameDoesNotReplaceAnOutput(@TempDir Path other) throws IOException {
    Jobs.run(spec("gsm", out), in);
    byte[] before = Files.readAllBytes(out.resolve("a.gsm"));
    wav(other.resolve("a.wav"), 77);

    assertThat(Jobs.run(spec("gsm", out), other).get("a.wav").status()).isEqualTo(Status.FAILED);
    assertThat(out.resolve("a.gsm")).hasBinaryContent(before);
  }

  @Test
  void inputKeepsItsOutputsNameWhenANamesakeAppears() throws IOException {
    Jobs.run(spec("gsm", out), in);
    wav(in.resolve("a.WAV"), 6);

    assertThat(pending(spec("gsm", out))).containsExactly("a.WAV.gsm");
  }

  @Test
  void killedRunsResultsCountAndItsLeftoversGo() throws IOException {
    try (TranscodePlan killed = Jobs.plan(spec("gsm", out), in.resolve("a.wav"))) {
      Jobs.work(killed);
    }
    Path job = out.resolve("_speechbeam");
    try (Stream<Path> journals = Files.list(job.resolve("journal"))) {
      Files.writeString(journals.findFirst().get(), "{\"input\":\"/cut", StandardOpenOption.APPEND);
    }
    Files.writeString(Files.createDirectories(job.resolve("work")).resolve(".x.part"), "half");
    // This one was published, and the run died before it could say so.
    Files.write(out.resolve("b.gsm"), InMemory.write(Jobs.speech("b".hashCode()), "gsm", PLAIN));

    var rows = Jobs.run(spec("gsm", out), in);

    assertThat(rows.values())
        .extracting(FileOutcome::isResumed)
        .containsExactly(true, false, false);
    assertThat(rows.values()).extracting(FileOutcome::status).containsOnly(Status.OK);
    assertThat(job.toFile().list()).containsExactlyInAnyOrder("ledger.jsonl", "lock", "report.csv");
  }

  @Test
  void secondRunInTheSameFolderIsRefused() throws IOException {
    try (TranscodePlan first = Jobs.plan(spec("gsm", out), in);
        TranscodePlan second = Jobs.plan(spec("gsm", out), in)) {
      first.begin();
      assertThatThrownBy(second::begin).hasMessageContaining("another transcode");
    }
  }

  @Test
  void inputWithoutAnOutcomeFailsTheJob() throws IOException {
    try (TranscodePlan plan = Jobs.plan(spec("gsm", out), in)) {
      plan.begin();
      assertThatThrownBy(plan::finish).hasMessageContaining("no worker reported");
    }
  }

  @Test
  void ledgerOfVersionOneOpensWhole() throws IOException {
    String line;
    try (InputStream fixture = getClass().getResourceAsStream("ledger-v1.jsonl")) {
      line = new String(fixture.readAllBytes(), StandardCharsets.UTF_8).strip();
    }
    FileOutcome outcome = OutcomeJson.parse(line);

    assertThat(outcome.status()).isEqualTo(Status.WARNING);
    assertThat(outcome.settings).isEqualTo(spec("amr", out).withQuality(true).digest());
    assertThat(outcome.outputs().get(0).framesWritten(FrameType.SPEECH)).isEqualTo(99);
    assertThat(outcome.outputs().get(0).score(Measure.STOI)).isPresent();
    assertThat(outcome).hasToString(line);
  }

  @Test
  void ledgerOfALaterVersionIsLeftAlone() throws IOException {
    Path ledger = Files.createDirectories(out.resolve("_speechbeam")).resolve("ledger.jsonl");
    Files.writeString(ledger, "{\"version\":2}\n");

    assertThatThrownBy(() -> pending(spec("gsm", out))).hasMessageContaining("later release");
  }
}
