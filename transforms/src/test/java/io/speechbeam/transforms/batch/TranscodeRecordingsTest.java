package io.speechbeam.transforms.batch;

import static io.speechbeam.transforms.batch.Jobs.PLAIN;
import static io.speechbeam.transforms.batch.Jobs.spec;
import static io.speechbeam.transforms.batch.Jobs.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Remark;
import io.speechbeam.codec.format.Target;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscodeRecordingsTest {
  @TempDir Path in;
  @TempDir Path out;

  private static byte[] amr(long seed) throws IOException {
    return InMemory.write(Jobs.speech(seed), "amr", PLAIN);
  }

  private List<CSVRecord> report() throws IOException {
    try (var reader = Files.newBufferedReader(out.resolve("_speechbeam/report.csv"))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).getRecords();
    }
  }

  @Test
  void everyInputGetsAnOutputOfItsOwnAndARow() throws IOException {
    List<String> names =
        List.of(
            "x.wav",
            "x.WAV",
            "x.wav.wav",
            "a b/[1]{2}*?%20.wav",
            "é/звук.wav",
            "=sum.wav",
            "no-extension");
    for (int i = 0; i < names.size(); i++) {
      wav(in.resolve(names.get(i)), i);
    }
    Files.write(in.resolve("x.amr"), amr(9));

    Map<String, FileOutcome> rows = Jobs.run(spec("amr", out), in);

    assertThat(Jobs.files(out))
        .containsExactlyInAnyOrder(
            "x.wav~2.amr",
            "x.WAV.amr",
            "x.wav.amr",
            "x.amr.amr",
            "a b/[1]{2}*?%20.amr",
            "é/звук.amr",
            "=sum.amr",
            "no-extension.amr");
    for (int i = 0; i < names.size(); i++) {
      StreamOutput output = rows.get(names.get(i)).outputs().get(0);
      assertThat(out.resolve(output.file())).hasBinaryContent(amr(i));
      assertThat(output.sha256()).isEqualTo(InMemory.sha256(amr(i)));
    }
    assertThat(report()).hasSize(8);
    assertThat(report().get(0).toMap())
        .containsEntry("name", "'=sum.wav")
        .containsEntry("output", "'=sum.amr")
        .containsEntry("outcome", "ok")
        .containsEntry("from", "wav")
        .containsEntry("seconds", "0.600000")
        .containsEntry("written_speech", "30");
  }

  @Test
  void badFilesAreNamedAndCountedAndStopNothing() throws IOException {
    Jobs.write(
        in.resolve("good.wav"),
        Signals.encode(Signals.withHoming(Signals.speech(1, 30), 3, 2), Codec.PCM, PLAIN),
        Jobs.target("wav", PLAIN));
    Files.writeString(in.resolve("foreign.wav"), "OggS and more");
    Files.write(in.resolve("cut.amr"), Arrays.copyOf(amr(1), 100));
    Files.write(in.resolve("audio.txt"), amr(2));
    Files.writeString(in.resolve("notes.txt"), "Two calls from Tuesday.\n");
    Files.writeString(in.resolve("._good.wav"), "resource fork");
    Files.createSymbolicLink(in.resolve("gone.wav"), in.resolve("nowhere"));
    Map<String, Long> counters = new HashMap<>();
    Map<String, String> outcomes = new HashMap<>();

    JobRun run = spec("efr", out).newRun();
    Jobs.work(spec("efr", out), run, in)
        .metrics()
        .allMetrics()
        .getCounters()
        .forEach(
            counter ->
                counters.merge(counter.getName().getName(), counter.getAttempted(), Long::sum));
    assertThat(run.progress().share()).isEqualTo(1);
    run.forEachRow(row -> outcomes.put(row.name(), row.status().id() + " " + row.cause()));

    assertThat(Jobs.files(out)).containsExactly("audio.efr", "cut.efr", "good.efr");
    assertThat(outcomes.get("foreign.wav")).startsWith("failed");
    assertThat(outcomes.get("cut.amr")).startsWith("warning at byte 70");
    assertThat(outcomes)
        .containsEntry("notes.txt", "skipped not audio")
        .containsEntry("._good.wav", "skipped a hidden file")
        .containsEntry("gone.wav", "failed a link to nothing");
    assertThat(counters)
        .containsEntry("inputs_ok", 2L)
        .containsEntry("inputs_failed", 2L)
        .containsEntry("written_speech", 62L)
        .containsEntry("samples", 62L * 160)
        .containsEntry("homing_resets", 2L);
  }

  @Test
  void strictMakesDamageAFailureWithNoOutput() throws IOException {
    Files.write(in.resolve("cut.amr"), Arrays.copyOf(amr(1), 100));

    var rows = Jobs.run(spec("wav", out).withReading(ReadOptions.defaults().withStrict(true)), in);

    assertThat(rows.get("cut.amr").status()).isEqualTo(Status.FAILED);
    assertThat(Jobs.files(out)).isEmpty();
    assertThat(out.resolve("_speechbeam/work/wav")).doesNotExist();
  }

  @Test
  void inputsInTheOutputFolderSurviveEvenWithOverwrite() throws IOException {
    Files.write(in.resolve("x.amr"), amr(1));
    wav(in.resolve("y.wav"), 2);
    Files.write(out.resolve("target.amr"), amr(3));
    Files.createSymbolicLink(in.resolve("target.amr"), out.resolve("target.amr"));
    Target slower = Jobs.target("amr", PLAIN.withMode(AmrMode.MR475));

    Jobs.run(TranscodeSpec.of(slower, out.toString()).withOverwrite(true), in);
    TranscodeSpec inPlace = TranscodeSpec.of(slower, in.toString()).withOverwrite(true);
    Jobs.run(inPlace, in);

    assertThat(in.resolve("x.amr")).hasBinaryContent(amr(1));
    assertThat(out.resolve("target.amr")).hasBinaryContent(amr(3));
    assertThat(Jobs.files(in))
        .containsExactly("target.amr", "target.amr.amr", "x.amr", "x.amr.amr", "y.amr", "y.wav");
    assertThat(Jobs.pending(inPlace, in)).isEmpty();
  }

  @Test
  void splitChannelsAvoidTheNamesOfOtherOutputs() throws IOException {
    byte[] stereo = Files.readAllBytes(wav(in.resolve("s.wav"), 1));
    stereo[22] = 2;
    stereo[32] = 4;
    Files.write(in.resolve("s.wav"), stereo);
    wav(in.resolve("s.ch1.wav"), 2);
    ReadOptions split = ReadOptions.defaults().withChannel(ReadOptions.SPLIT);

    Jobs.run(spec("amr", out).withReading(split), in);

    assertThat(Jobs.files(out)).containsExactly("s.ch1.amr", "s.ch1~2.amr", "s.ch2.amr");
    assertThat(out.resolve("s.ch1.amr")).hasBinaryContent(amr(2));
    assertThat(report().get(1).get("output")).isEqualTo("s.ch1~2.amr\ns.ch2.amr");
  }

  @Test
  void nameThatCannotBeHadFailsOnlyItsInput() throws IOException {
    wav(in.resolve("n".repeat(253) + ".w"), 1);
    wav(in.resolve("a/b.wav"), 2);
    wav(in.resolve("c.wav"), 3);
    Files.writeString(out.resolve("a"), "a file where a folder is needed");

    var rows = Jobs.run(spec("amr", out), in);

    assertThat(rows.values())
        .extracting(FileOutcome::status)
        .containsExactly(Status.FAILED, Status.OK, Status.FAILED);
  }

  @ParameterizedTest
  @CsvSource({"wav, amr", "amr, wav", "alaw, 3gp"})
  void longRecordingCutAtHomingFramesEqualsASequentialRun(String from, String to)
      throws IOException {
    short[] pcm = Signals.speech(4, 15_200);
    for (int frame = 400; frame < 15_000; frame += 500) {
      Signals.withHoming(pcm, frame, 3);
    }
    List<Frame> frames = Signals.encode(Arrays.copyOf(pcm, pcm.length - 7), Codec.PCM, PLAIN);
    Path source = Jobs.write(in.resolve("long." + from), frames, Jobs.target(from, PLAIN));
    EncoderSettings settings =
        PLAIN
            .withDtx(true)
            .withModes(new Random(1).ints(15_200, 0, 8).mapToObj(AmrMode::ofIndex).toList());
    Target target = Jobs.target(to, to.equals("wav") ? PLAIN : settings);
    TranscodeSpec spec = TranscodeSpec.of(target, out.toString());
    try (Worker worker = new Worker(spec.newRun())) {
      List<Parcel> ranges = new ArrayList<>();
      worker.next = range -> ranges.add(range.getValue());
      List<Decision> tasks = new ArrayList<>();
      DecideOutputs.of(spec, worker.run).forEach(Jobs.finder(spec, source), tasks::add);
      new Converter(spec, worker).convert(Dealer.parcels(tasks, 2).get(0));
      assertThat(ranges).hasSize(8);
    }

    StreamOutput cut = Jobs.run(spec, source).get("long." + from).outputs().get(0);

    List<Frame> read = InMemory.read(Files.readAllBytes(source), from);
    Path expected = Jobs.write(in.resolve("expected"), read, target);
    assertThat(out.resolve("long." + to)).hasSameBinaryContentAs(expected);
    assertThat(cut.homingResets()).isGreaterThanOrEqualTo(60);
    assertThat(cut.samples()).isEqualTo(read.stream().mapToLong(Frame::samples).sum());
  }

  @Test
  void qualityScoresEachOutputAndFlagsTheOutlier() throws IOException {
    Random noise = new Random(1);
    for (int i = 0; i < 4; i++) {
      short[] pcm = Signals.speech(7, 100 + i);
      for (int n = 0; i == 3 && n < pcm.length; n++) {
        pcm[n] = (short) noise.nextInt(-9000, 9000);
      }
      Files.write(in.resolve(i + ".s16le"), Signals.s16le(pcm));
    }
    Files.write(in.resolve("silent.s16le"), new byte[32_000]);

    var rows = Jobs.run(spec("amr", out).withQuality(true), in);

    assertThat(rows.get("0.s16le").outputs().get(0).score(Measure.STOI).getAsDouble())
        .isGreaterThan(0.85);
    assertThat(report())
        .extracting(row -> row.get("outlier"))
        .containsExactly("false", "false", "false", "true", "false");
    assertThat(report().get(4).get("stoi")).isEmpty();
    assertThat(report().get(4).get("not_scorable")).contains("silent");
  }

  @Test
  void channelsAreKeptOnRequestAndAMixOfDifferentOnesIsRemarkedOn(@TempDir Path mixed)
      throws IOException {
    byte[] stereo = Files.readAllBytes(wav(in.resolve("s.wav"), 1));
    short[] left = Signals.speech(1, 15);
    short[] right = Signals.speech(2, 15);
    ByteBuffer samples =
        ByteBuffer.wrap(stereo).order(ByteOrder.LITTLE_ENDIAN).put(22, (byte) 2).put(32, (byte) 4);
    for (int i = 0; i < left.length; i++) {
      samples.putShort(44 + 4 * i, left[i]).putShort(46 + 4 * i, right[i]);
    }
    Files.write(in.resolve("s.wav"), stereo);
    ReadOptions keep = ReadOptions.defaults().withChannel(ReadOptions.KEEP);

    FileOutcome kept = Jobs.run(spec("s16le", out).withReading(keep), in).get("s.wav");
    JobRun mixing = spec("s16le", mixed).newRun();
    Jobs.work(spec("s16le", mixed), mixing, in);

    assertThat(out.resolve("s.s16le"))
        .hasBinaryContent(Arrays.copyOfRange(stereo, 44, stereo.length));
    assertThat(kept.samples()).isEqualTo(left.length);
    assertThat(report().get(0).get("remarks")).isEmpty();
    assertThat(TranscodeSummary.of(mixing).count(Remark.MIXED)).isEqualTo(1);
  }

  @Test
  void pathsFromAnySourceGiveEveryOutcomeAndEveryFileWrittenOnASecondRunToo() throws IOException {
    List<String> paths =
        List.of(wav(in.resolve("d/[a].wav"), 1).toString(), in + "/d/[a].wav", in + "/gone.wav");
    for (boolean again : new boolean[] {false, true}) {
      Pipeline pipeline = Jobs.pipeline();
      TranscodeResult result =
          pipeline
              .apply(Create.of(paths))
              .apply(FindRecordings.paths().below(in.toString()))
              .apply(TranscodeRecordings.of(spec("gsm", out)));

      PAssert.that(
              result
                  .outcomes()
                  .apply(
                      "Rows",
                      MapElements.into(TypeDescriptors.strings())
                          .via(
                              row -> row.name() + " " + row.status().id() + " " + row.isResumed())))
          .containsInAnyOrder("d/[a].wav ok " + again, "gone.wav failed false");
      PAssert.that(
              result
                  .written()
                  .apply(
                      "Files",
                      MapElements.into(TypeDescriptors.strings())
                          .via(file -> file.location() + " " + file.size())))
          .containsInAnyOrder(out.toRealPath() + "/d/[a].gsm " + 30 * 33);
      pipeline.run().waitUntilFinish();
    }
  }

  @Test
  void aLongRecordingIsAParcelOfItsOwnAndShortOnesMakeOneAsCostly() throws IOException {
    List<Decision> tasks = new ArrayList<>();
    for (int i = 0; i <= 100; i++) {
      StoredFile file =
          new StoredFile("/" + i, i + ".alaw", i == 50 ? 10_000_000 : 92_000, 0, null);
      tasks.add(new Decision(Decision.Action.CONVERT, spec("amr", out).row(SourceFile.of(file))));
    }
    assertThat(Dealer.parcels(tasks, 2))
        .extracting(parcel -> parcel.tasks.size())
        .containsExactly(1, 100);
  }

  @Test
  void aReadersUncheckedExceptionCostsOnlyItsFile() throws IOException {
    wav(in.resolve("a.wav"), 1);
    wav(in.resolve("b.wav"), 2);
    TranscodeSpec spec = spec("amr", out);
    List<Decision> tasks = new ArrayList<>();
    try (Worker worker = new Worker(spec.newRun())) {
      DecideOutputs.of(spec, worker.run).forEach(Jobs.finder(spec, in), tasks::add);
      Converter converter = new Converter(spec, worker);
      FrameReader buggy =
          frame -> {
            throw new IllegalStateException("a bug");
          };
      Decision bad = tasks.get(0);
      converter.make(
          bad,
          drafts ->
              converter.readFile(
                  bad,
                  stream ->
                      converter.write(
                          stream.withOpener(() -> buggy), drafts.start(bad.output), "a", bad.row)));
      converter.convert(Parcel.of(tasks.subList(1, 2)));
      worker.flush();

      assertThat(worker.rows)
          .extracting(FileOutcome::status)
          .containsExactly(Status.FAILED, Status.OK);
      assertThat(bad.row.cause()).contains("a fault in Speechbeam", "a bug");
      assertThat(Jobs.files(out)).containsExactly("b.amr");
      // Studies and ReadRecordings read through this.
      assertThatThrownBy(() -> worker.opener.read(bad.source(), input -> buggy.read(new Frame())))
          .isInstanceOf(FormatException.class)
          .hasMessageContainingAll("a.wav", "a bug");
    }
  }
}
