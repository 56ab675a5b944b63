package io.speechbeam.infra;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The built jar behind the launcher's script, in processes of its own. */
@Timeout(300)
class LauncherIT {
  private static final Path ROOT = Path.of(System.getProperty("speechbeam.root"));

  @TempDir Path folder;

  /** Skips the launcher's rebuild, which would replace jars that this test run has open. */
  private ProcessBuilder speechbeam(String... arguments) {
    String script =
        "lib=$0/pipelines/target/lib cache=cache; source \"$0/pipelines/src/main/sh/run.sh\"";
    List<String> command = new ArrayList<>(List.of("bash", "-c", script, ROOT.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("SPEECHBEAM_CLASS_DATA", "off");
    return builder.redirectError(folder.resolve("errors").toFile());
  }

  @Test
  void pipesCarryOnlyAudioAndNamesSurviveThePlainCLocale() throws Exception {
    short[] pcm = Signals.speech(1, 50);
    Files.write(folder.resolve("звук é.s16le"), Signals.s16le(pcm));
    ProcessBuilder encode = speechbeam("convert", "звук é.s16le", "-", "--to", "amr");
    encode.environment().put("LC_ALL", "C");
    encode.environment().put("SPEECHBEAM_OPTS", "-Dspeechbeam.vector=true");

    Process last =
        ProcessBuilder.startPipeline(
                List.of(encode, speechbeam("convert", "-", "-", "--to", "s16le")))
            .get(1);

    assertThat(last.getInputStream().readAllBytes())
        .isEqualTo(
            Signals.s16le(
                Signals.decode(Signals.encode(pcm, Codec.AMR, EncoderSettings.defaults()))));
    assertThat(last.waitFor()).isZero();
    assertThat(folder.resolve("errors")).isEmptyFile();
  }

  @Test
  void commandsThatNeverAskForTheVectorKernelsGetThemWithoutAWarning() throws Exception {
    short[] pcm = Signals.speech(1, 200);
    Files.write(folder.resolve("a.s16le"), Signals.s16le(pcm));
    List<Frame> frames = Signals.encode(pcm, Codec.PCM, EncoderSettings.defaults());
    Files.write(folder.resolve("a.amr"), InMemory.write(frames, "amr", EncoderSettings.defaults()));
    ProcessBuilder compare = speechbeam("compare", "a.s16le", "a.amr");

    assertThat(compare.redirectOutput(Redirect.DISCARD).start().waitFor()).isZero();
    assertThat(folder.resolve("errors")).content().doesNotContain("vector");
  }

  @Test
  void jobKilledMidwayResumesWithEveryOutputWhole() throws Exception {
    short[] pcm = Signals.speech(2, 3000);
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int i = 0; i < 40; i++) {
      Files.write(in.resolve(i + ".s16le"), Signals.s16le(pcm));
    }
    byte[] expected =
        InMemory.write(
            Signals.encode(pcm, Codec.PCM, EncoderSettings.defaults()),
            "hr",
            EncoderSettings.defaults());
    Path out = folder.resolve("out");
    ProcessBuilder job = speechbeam("transcode", "in", "--output", "out", "--to", "hr");

    Process killed = job.start();
    while (killed.isAlive() && outputs(out).size() < 5) {
      Thread.sleep(10);
    }
    killed.destroyForcibly().waitFor();
    assertThat(outputs(out))
        .hasSizeBetween(5, 39)
        .allSatisfy(file -> assertThat(file).hasBinaryContent(expected));
    Process resumed = job.start();

    assertThat(resumed.inputReader().readLine())
        .matches("\\d+ converted, \\d+ done already, 0 failed");
    resumed.getInputStream().transferTo(OutputStream.nullOutputStream());
    assertThat(resumed.waitFor()).isZero();
    assertThat(Files.readAllLines(folder.resolve("errors")))
        .as("on a slow machine, lines of progress")
        .allMatch(line -> line.matches("\\[[#.]+] \\d+/\\d+ files .*"));
    assertThat(outputs(out))
        .hasSize(40)
        .allSatisfy(file -> assertThat(file).hasBinaryContent(expected));
    assertThat(out.resolve("_speechbeam").toFile().list())
        .containsExactlyInAnyOrder("manifest", "lock", "report.csv");
  }

  private static List<Path> outputs(Path out) throws IOException {
    if (!Files.isDirectory(out)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(out)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
