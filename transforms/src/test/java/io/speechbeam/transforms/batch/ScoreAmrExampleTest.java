package io.speechbeam.transforms.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.apache.beam.sdk.util.ReleaseInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pipeline that the manual shows. */
class ScoreAmrExampleTest {
  private static final Path ROOT = Path.of(System.getProperty("speechbeam.root"));
  private static final Path SOURCE = ROOT.resolve("docs/ScoreAmr.java");

  @Test
  void theManualShowsItsSourceAndNamesTheVersionOfBeam() throws Exception {
    assertThat(Files.readString(ROOT.resolve("docs/batch-api.md")))
        .contains(
            "```java\n" + Files.readString(SOURCE) + "```",
            "beam-runners-flink-2.1:" + ReleaseInfo.getReleaseInfo().getVersion());
  }

  @Test
  void itCompilesAndScoresWhatItTranscodes(@TempDir Path folder) throws Exception {
    String[] options = {"-proc:none", "-nowarn", "-d", folder.toString(), SOURCE.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    Path out = folder.resolve("out");

    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object arguments =
          new String[] {
            ROOT.resolve("examples").toRealPath().toString(),
            out.toString(),
            "--targetParallelism=1"
          };
      loader.loadClass("ScoreAmr").getMethod("main", String[].class).invoke(null, arguments);
    }

    assertThat(Jobs.files(out))
        .containsExactly("greeting.amr", "message.amr", "numbers.amr", "scores.jsonl");
    assertThat(Files.readAllLines(out.resolve("scores.jsonl")))
        .hasSize(3)
        .allMatch(score -> score.matches(".*\"stoi\": 0\\.9.*"));
  }
}
