package io.speechbeam.transforms.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFilesTest {
  @TempDir Path root;

  @BeforeEach
  void writeFiles() throws IOException {
    for (String name :
        List.of(
            "a.wav",
            "x[1].wav",
            "d/b.wav",
            "d/é.amr",
            "d/e/c.wav",
            "out/a.amr",
            "d/_speechbeam/lock")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), name);
    }
  }

  private List<SourceFile> find(String... inputs) throws IOException {
    List<String> paths =
        Stream.of(inputs)
            .map(in -> in.startsWith("@") ? "@" + root + "/" + in.substring(1) : root + "/" + in)
            .toList();
    return SourceFiles.find(paths, root + "/out");
  }

  private List<String> names(String... inputs) throws IOException {
    return find(inputs).stream().map(SourceFile::name).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''         | a.wav d/b.wav d/e/c.wav d/é.amr x[1].wav",
        "d/         | b.wav e/c.wav é.amr",
        "d/../d/e   | c.wav",
        "x[1].wav   | x[1].wav",
        "*.wav      | a.wav x[1].wav",
        "**/?.wav   | a.wav d/b.wav d/e/c.wav",
        "d/*.{amr,wav} | b.wav é.amr",
        "*/e        | d/e/c.wav",
        "out        | a.amr"
      })
  void inputNamesItsFilesByTheirPathsBelowIt(String input, String expected) throws IOException {
    assertThat(String.join(" ", names(input))).isEqualTo(expected);
  }

  @Test
  void fileNamedTwiceIsListedOnceAndALoopOfLinksEnds() throws IOException {
    Files.createSymbolicLink(root.resolve("d/e/up"), root.resolve("d"));

    assertThat(names("d", "d/b.wav", "./d/e"))
        .containsOnlyOnce("b.wav", "e/c.wav")
        .doesNotContain("c.wav");
  }

  @ParameterizedTest
  @CsvSource({"missing", "*.mp3", "a[.wav"})
  void inputThatMatchesNothingIsAnError(String input) {
    assertThatThrownBy(() -> names("a.wav", input))
        .isInstanceOf(FileNotFoundException.class)
        .hasMessageEndingWith(input + ": matches no file");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true"
  })
  void listIsReadAsPeopleSaveIt(String charset, boolean mark) throws IOException {
    String text = "# Tuesday\r\n\r\n \"" + root + "/d/b.wav\"\u00A0\r\nd\\e\\c.wav\rd/é.amr";
    Files.writeString(
        root.resolve("list"), (mark ? "\uFEFF" : "") + text, Charset.forName(charset));

    assertThat(names("@list")).containsExactly("b.wav", "e/c.wav", "é.amr");
  }

  @Test
  void listInALegacyCodePageIsRefusedWithItsLine() throws IOException {
    Files.writeString(root.resolve("list"), "a.wav\nd/é.amr\n", StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> names("@list")).hasMessageContaining("line 2 is not UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "d.x/a.wav~2, d.x/a",
    "a.s16le.ch1, a",
    "a.0025b105-1128-1236, a",
    "call.000123, call.000123",
    "call.a1b2c3, call.a1b2c3"
  })
  void aFamilyDropsWhatOutputsAddToAStemAndNoSerialNumber(String stem, String family) {
    assertThat(SourceFile.familyOf(stem)).isEqualTo(family);
  }

  @Test
  void namesOnDiskThatAreLatin1StayApartAndReadable() throws IOException {
    Files.createDirectory(root.resolve("old"));
    for (String letter : List.of("%FC", "%F6")) {
      Files.writeString(Path.of(URI.create(root.toUri() + "old/M" + letter + "ller.wav")), "");
    }
    assertThat(names("old")).containsExactlyInAnyOrder("Müller.wav", "Möller.wav");
  }

  @Test
  void listedFileThatIsMissingFailsAlone() throws IOException {
    Files.writeString(root.resolve("list"), "a.wav\ngone.wav\n");
    List<SourceFile> files = find("@list");

    assertThat(files).extracting(SourceFile::name).containsExactly("a.wav", "gone.wav");
    assertThatThrownBy(() -> new SourceOpener().open(files.get(1)))
        .hasMessageContaining("matches no file (line 2 of");
  }
}
