package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every row of the two manifests of vectors; {@code -Dvectors=PATTERN} picks some. */
class VectorsTest {
  @TestFactory
  Stream<DynamicTest> gsmAndAmrAreBitExact() throws IOException {
    return rows("vectors/", 367);
  }

  @TestFactory
  Stream<DynamicTest> amrWbG729AndG722AreBitExact() throws IOException {
    return rows("voip-vectors/", 181);
  }

  private static Stream<DynamicTest> rows(String folder, int count) throws IOException {
    Pattern wanted = Pattern.compile(System.getProperty("vectors", ""));
    List<Map<String, String>> rows = Shared.table(folder + "manifest.tsv");
    assertThat(rows).hasSizeGreaterThanOrEqualTo(count);
    return rows.stream()
        .filter(row -> wanted.matcher(row.get("name")).find())
        .map(row -> dynamicTest(row.get("name"), () -> check(Shared.path(folder), row)));
  }

  private static void check(Path folder, Map<String, String> row) throws IOException {
    EncoderSettings settings = EncoderSettings.defaults();
    ReadOptions options = ReadOptions.defaults().withFormat(row.get("from"));
    for (Iterator<String> words = List.of(row.get("options").split(" ", -1)).iterator();
        words.hasNext(); ) {
      switch (words.next()) {
        case "-" -> {}
        case "--rate" -> options = options.withRate(Integer.parseInt(words.next()));
        case "--output-rate" -> settings = settings.withOutputRate(Integer.parseInt(words.next()));
        case "--dtx" -> settings = settings.withDtx(true);
        case "--vad" -> settings = settings.withVadOption(Integer.parseInt(words.next()));
        case "--mode" -> settings = withModes(settings, row, List.of(words.next()));
        case "--mode-file" ->
            settings = withModes(settings, row, Files.readAllLines(folder.resolve(words.next())));
        default -> throw new AssertionError("unknown option in " + row);
      }
    }
    Target target = Target.of(Formats.builtIn().named(row.get("to")), settings);
    Input input = Input.of("test", Files.readAllBytes(folder.resolve(row.get("input"))));
    byte[] actual =
        InMemory.write(InMemory.read(input, target.reading(options)), row.get("to"), settings);
    if (!row.get("expected").equals("-")) {
      assertThat(Arrays.mismatch(actual, Files.readAllBytes(folder.resolve(row.get("expected")))))
          .as("%s: first differing byte of %d", row.get("name"), actual.length)
          .isEqualTo(-1);
    }
    assertThat(InMemory.sha256(actual)).as(row.get("name")).isEqualTo(row.get("sha256"));
  }

  private static EncoderSettings withModes(
      EncoderSettings settings, Map<String, String> row, List<String> rates) {
    Stream<String> bare = rates.stream().map(String::strip);
    return row.get("to").equals("amr-wb")
        ? settings.withWideModes(bare.map(AmrWbMode::parse).toList())
        : settings.withModes(bare.map(AmrMode::parse).toList());
  }
}
