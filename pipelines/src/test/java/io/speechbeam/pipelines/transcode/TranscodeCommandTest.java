package io.speechbeam.pipelines.transcode;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.pipelines.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscodeCommandTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("speechbeam.root"), "examples");

  @TempDir Path folder;

  @Test
  void mainJobOnFlinkEqualsConvertAndNamesABadFile() throws IOException {
    Path bad = Files.writeString(folder.resolve("cut.wav"), "RIFF");
    Path out = folder.resolve("out");

    CommandRun run =
        CommandRun.of("transcode", EXAMPLES, bad, "--output", out, "--to", "amr", "--mode", "12.2");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).startsWith("3 converted, 1 failed\n");
    assertThat(run.err()).hasLineCount(1).contains("cut.wav");
    try (Stream<Path> examples = Files.list(EXAMPLES)) {
      for (Path example : examples.toList()) {
        CommandRun.of("convert", example, folder.resolve("one.amr"));
        assertThat(out.resolve(example.getFileName().toString().replace(".wav", ".amr")))
            .hasSameBinaryContentAs(folder.resolve("one.amr"));
      }
    }
    CommandRun again =
        CommandRun.of("transcode", EXAMPLES, "--output", out, "--to", "amr", "--mode", "12.2");
    assertThat(again.status()).isZero();
    assertThat(again.out()).startsWith("0 converted, 3 done already, 0 failed\n");
  }

  @Test
  void dryRunShowsThePlanAndWritesNothing() throws IOException {
    Path out = folder.resolve("out");

    Path list = Files.writeString(folder.resolve("list"), EXAMPLES + "\ngone.wav\n");
    CommandRun run =
        CommandRun.of("transcode", "@" + list, "--output", out, "--to", "hr", "--dry-run");

    assertThat(run.out())
        .contains(
            "greeting.wav -> " + out + "/greeting.hr",
            "fail    gone.wav: matches no file",
            "3 to convert");
    assertThat(out).doesNotExist();
  }

  @Test
  void inputThatMatchesNothingOrAFolderThatCannotBeMadeGetsOneLine() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");

    CommandRun missing =
        CommandRun.of("transcode", folder + "/*.wav", "--output", folder, "--to", "amr");
    CommandRun blocked =
        CommandRun.of("transcode", EXAMPLES, "--output", file + "/out", "--to", "amr");

    assertThat(missing.status()).isEqualTo(1);
    assertThat(missing.err()).hasLineCount(1).contains("*.wav: matches no file");
    assertThat(blocked.status()).isEqualTo(1);
    assertThat(blocked.err()).hasLineCount(1).contains("file/out/: cannot be written");
  }
}
