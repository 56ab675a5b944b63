package io.speechbeam.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Odd captures and files give, through {@code convert}, what {@code cases/expected.tsv} says. */
class CasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyRowHolds() throws IOException {
    List<Map<String, String>> rows = Shared.table("cases/expected.tsv");
    assertThat(rows).hasSizeGreaterThanOrEqualTo(37);
    return rows.stream().map(row -> dynamicTest(row.get("file"), () -> check(row)));
  }

  private void check(Map<String, String> row) throws IOException {
    String name = row.get("file");
    Path file = Shared.path("cases/" + name);
    Path output = Files.createTempDirectory(folder, "case").resolve("out");
    List<Object> words = new ArrayList<>(List.of("convert", file, output, "--to", "s16le"));
    if (!row.get("options").equals("-")) {
      words.addAll(List.of(row.get("options").split(" ", -1)));
    }

    CommandRun run = CommandRun.of(words.toArray());

    String said = run.err().replace(file.toString(), "").replace(name, "").strip();
    if (row.get("outcome").equals("refused")) {
      assertThat(run.status()).as(name).isEqualTo(1);
      assertThat(output).doesNotExist();
      assertThat(said).as(name).containsIgnoringCase(row.get("message_names"));
      return;
    }
    assertThat(run.status()).as("%s: %s", name, said).isZero();
    byte[] pcm = Files.readAllBytes(output);
    if (!row.get("seconds").equals("-")) {
      assertThat(pcm.length / 2.0 / (words.contains("16000") ? 16000 : 8000))
          .as(name)
          .isCloseTo(Double.parseDouble(row.get("seconds")), within(0.07));
    }
    if (!row.get("s16le_sha256").equals("-")) {
      assertThat(InMemory.sha256(pcm)).as(name).isEqualTo(row.get("s16le_sha256"));
    }
    if (row.get("outcome").equals("told")) {
      assertThat(said).as(name).isNotEmpty();
    }
  }
}
