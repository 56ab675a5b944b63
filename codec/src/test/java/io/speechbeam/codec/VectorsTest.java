package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every row of the vector manifest; {@code -Dvectors=PATTERN} picks some. */
class VectorsTest {
  @TestFactory
  Stream<DynamicTest> conversionsAreBitExact() throws IOException {
    Pattern wanted = Pattern.compile(System.getProperty("vectors", ""));
    List<Map<String, String>> rows = Shared.table("vectors/manifest.tsv");
    assertThat(rows).hasSizeGreaterThanOrEqualTo(367);
    return rows.stream()
        .filter(row -> wanted.matcher(row.get("name")).find())
        .map(row -> dynamicTest(row.get("name"), () -> check(row)));
  }

  private static void check(Map<String, String> row) throws IOException {
    List<Frame> frames = InMemory.read(vector(row.get("input")), row.get("from"));
    byte[] actual = InMemory.write(frames, row.get("to"), settings(row.get("options")));
    if (!row.get("expected").equals("-")) {
      assertThat(Arrays.mismatch(actual, vector(row.get("expected"))))
          .as("%s: first differing byte of %d", row.get("name"), actual.length)
          .isEqualTo(-1);
    }
    assertThat(InMemory.sha256(actual)).as(row.get("name")).isEqualTo(row.get("sha256"));
  }

  private static byte[] vector(String name) throws IOException {
    return Files.readAllBytes(Shared.path("vectors/" + name));
  }

  private static EncoderSettings settings(String options) throws IOException {
    EncoderSettings settings = EncoderSettings.defaults();
    for (Iterator<String> words = List.of(options.split(" ", -1)).iterator(); words.hasNext(); ) {
      settings =
          switch (words.next()) {
            case "-" -> settings;
            case "--dtx" -> settings.withDtx(true);
            case "--vad" -> settings.withVadOption(Integer.parseInt(words.next()));
            case "--mode" -> settings.withMode(AmrMode.parse(words.next()));
            case "--mode-file" ->
                settings.withModes(
                    Files.readAllLines(Shared.path("vectors/" + words.next())).stream()
                        .map(line -> AmrMode.parse(line.strip()))
                        .toList());
            default -> throw new AssertionError("unknown option in " + options);
          };
    }
    return settings;
  }
}
