package io.speechbeam.transforms.batch;

import static io.speechbeam.transforms.batch.Jobs.PLAIN;
import static io.speechbeam.transforms.batch.Jobs.spec;
import static io.speechbeam.transforms.batch.Jobs.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Shared;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Create;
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
    return Jobs.pending(spec, in);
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
    TranscodeSpec spec = spec("gsm", out);
    JobRun killed = spec.newRun();
    Pipeline unreported = Jobs.pipeline();
    unreported
        .apply(Jobs.finder(spec, in.resolve("a.wav")))
        .apply(DecideOutputs.of(spec, killed))
        .apply(ConvertRecordings.of(spec, killed));
    unreported.run().waitUntilFinish();
    Path half = Files.writeString(Path.of(killed.workFolder(), ".x.part"), "half");
    // This one was published, and the run died before it could say so.
    Files.write(out.resolve("b.gsm"), InMemory.write(Jobs.speech("b".hashCode()), "gsm", PLAIN));

    var rows = Jobs.run(spec, in);

    assertThat(rows.values())
        .extracting(FileOutcome::isResumed)
        .containsExactly(true, false, false);
    assertThat(rows.values()).extracting(FileOutcome::status).containsOnly(Status.OK);
    assertThat(half).doesNotExist();
    assertThat(killed.parts()).isEmpty();
  }

  @Test
  void inputsThatARunLacksAreStillDoneWhenTheyComeBack(@TempDir Path job) throws IOException {
    TranscodeSpec spec = spec("gsm", out).withJobFolder(job.toString());
    Jobs.run(spec, in);

    assertThat(Jobs.run(spec, in.resolve("a.wav"))).containsOnlyKeys("a.wav");
    assertThat(pending(spec)).isEmpty();
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.gsm", "b.gsm", "c.gsm");
    assertThat(job.resolve("report.csv")).content().hasLineCount(2);
  }

  @Test
  void outputsWhoseNamesLeaveTheirFamilyAreDoneToo(@TempDir Path numbered) throws IOException {
    wav(numbered.resolve("call.001"), 1);
    wav(numbered.resolve("call.002"), 2);
    Jobs.run(spec("gsm", out), numbered);

    assertThat(Jobs.files(out)).containsExactly("call.001.gsm", "call.002.gsm");
    assertThat(Jobs.pending(spec("gsm", out), numbered)).isEmpty();
    Jobs.run(spec("gsm", numbered), numbered);
    assertThat(Jobs.pending(spec("gsm", numbered), numbered)).as("beside their inputs").isEmpty();
  }

  @Test
  void aTarFileThatIsDoneIsNotReadAgainAndItsLatin1NamesStayApart() throws IOException {
    Path bundle = Files.copy(Shared.path("cases/latin1-names.tgz"), in.resolve("old.tgz"));
    Jobs.run(spec("gsm", out), bundle);
    FileTime time = Files.getLastModifiedTime(bundle);
    Files.setLastModifiedTime(Files.write(bundle, new byte[(int) Files.size(bundle)]), time);

    assertThat(Jobs.files(out)).contains("Müller.gsm", "Möller.gsm");
    assertThat(Jobs.run(spec("gsm", out), bundle).values())
        .hasSize(3)
        .allMatch(FileOutcome::isResumed);
  }

  @Test
  @SuppressWarnings("deprecation")
  void theReleasedPlanStillRunsAJobAndGuardsItsFolder() throws IOException {
    List<String> inputs = List.of(in.toString());
    try (TranscodePlan plan = TranscodePlan.of(inputs, spec("gsm", out), 2);
        TranscodePlan second = TranscodePlan.of(inputs, spec("gsm", out), 2)) {
      plan.begin();
      assertThatThrownBy(second::begin).hasMessageContaining("another transcode");
      assertThatThrownBy(plan::finish).hasMessageContaining("no worker reported");
      assertThat(plan.pending().values()).containsExactly("a.gsm", "b.gsm", "c.gsm");
      Pipeline pipeline = Jobs.pipeline();
      pipeline.apply(TranscodeFiles.of(plan));
      pipeline.run().waitUntilFinish();

      assertThat(plan.progress().inputsDone()).isEqualTo(3);
      assertThat(plan.finish())
          .extracting(FileOutcome::status)
          .containsExactly(Status.OK, Status.OK, Status.OK);
    }
    try (TranscodePlan plan = TranscodePlan.of(inputs, spec("gsm", out), 2)) {
      plan.begin();
      assertThat(plan.pending()).isEmpty();
      assertThat(plan.finish()).hasSize(3).allMatch(FileOutcome::isResumed);
    }
  }

  @Test
  void ledgerOfALaterVersionIsLeftAlone() throws IOException {
    Path ledger = Files.createDirectories(out.resolve("_speechbeam")).resolve("ledger.jsonl");
    Files.writeString(ledger, "{\"version\":2}\n");

    assertThatThrownBy(() -> pending(spec("gsm", out))).hasMessageContaining("later release");
  }

  @Test
  void runsThatFindNothingToConvertForgetNothing() throws IOException {
    TranscodeSpec spec = spec("gsm", out);
    Jobs.run(spec, in);

    Pipeline empty = Jobs.pipeline();
    empty.apply(Create.empty(SourceFile.coder())).apply(TranscodeRecordings.of(spec));
    empty.run().waitUntilFinish();
    assertThat(Path.of(spec.reportLocation())).content().hasLineCount(1);
    Jobs.run(spec.withReading(ReadOptions.defaults().withFormat("avro")), in);

    assertThat(pending(spec)).isEmpty();
  }

  @Test
  void anInputThatHasBeenEmptiedLeavesItsOutput(@TempDir Path raw) throws IOException {
    Path call = Files.write(raw.resolve("call.ulaw"), new byte[1600]);
    Jobs.run(spec("gsm", out), raw);
    Files.write(call, new byte[0]);

    assertThat(Jobs.run(spec("gsm", out), raw).get("call.ulaw").status()).isEqualTo(Status.FAILED);
    assertThat(out.resolve("call.gsm")).hasSize(330);
  }

  @Test
  void numberedInputsAndTheirNamesakesNeverShareAnOutput(@TempDir Path numbered)
      throws IOException {
    TranscodeSpec spec = spec("gsm", out).withOverwrite(true);
    wav(numbered.resolve("call.001"), 1);
    wav(numbered.resolve("call.002"), 2);
    wav(numbered.resolve("call.001.wav"), 3);
    wav(numbered.resolve("call.000003"), 4);
    wav(numbered.resolve("call.000003.wav"), 5);
    Jobs.run(spec, numbered);
    wav(numbered.resolve("call.002.wav"), 6);

    assertThat(Jobs.files(out))
        .containsExactly(
            "call.000003.gsm",
            "call.000003.wav.gsm",
            "call.001.gsm",
            "call.001~2.gsm",
            "call.002.gsm");
    assertThat(Jobs.pending(spec, numbered)).containsExactly("call.002.wav.gsm");
  }

  @Test
  void aJobFolderKeepsTheUsersOwnFolderNamedWork(@TempDir Path job) throws IOException {
    Path own = wav(job.resolve("work/gsm/call.wav"), 1);
    Path half = Files.writeString(own.resolveSibling(".speechbeam-1.part"), "half");

    JobRun.lock(job.toString()).close();

    assertThat(own).exists();
    assertThat(half).doesNotExist();
  }
}
