package io.speechbeam.transforms.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Target;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();
  private static final List<Frame> CALL = Signals.encode(Signals.speech(1, 60), Codec.PCM, PLAIN);

  @TempDir Path folder;

  private Path write(String id, List<Frame> frames, String format, boolean overwrite)
      throws IOException {
    Iterator<Frame> rest = frames.iterator();
    FrameReader reader =
        frame -> {
          boolean more = rest.hasNext();
          if (more) {
            frame.copyFrom(rest.next());
          }
          return more;
        };
    Target target = Target.of(AvroFormats.withBuiltIn().named(format), PLAIN);
    return Path.of(
        OutputFolder.of(folder.toString())
            .withOverwrite(overwrite)
            .write(id, reader, target)
            .location());
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "amr", "3gp", "avro"})
  void aCallThatHasGrownReplacesItsFileAndAPieceOfItDoesNot(String format) throws IOException {
    write("call", CALL.subList(0, 30), format, false);
    Path file = write("call", CALL, format, false);
    byte[] whole = Files.readAllBytes(file);
    write("call", CALL, format, false);

    for (List<Frame> piece : List.of(CALL.subList(0, 30), CALL.subList(50, 60))) {
      assertThatThrownBy(() -> write("call", piece, format, false))
          .isInstanceOf(FormatException.class)
          .hasMessageContaining("--overwrite");
    }
    assertThat(file).hasBinaryContent(whole);
    assertThat(Files.size(write("call", CALL.subList(50, 60), format, true)))
        .isLessThan(whole.length);
    assertThat(folder.toFile().list()).containsExactly("call." + format);
  }

  @Test
  void everyIdGetsAFileOfItsOwnInsideTheFolder() throws IOException {
    List<String> ids =
        List.of("a/b", "a\\b", "../a/b", "", "é".repeat(300), "é".repeat(301), "x/".repeat(900));
    Set<Path> files = new HashSet<>();
    for (String id : ids) {
      files.add(write(id, CALL, "gsm", false).normalize());
    }
    assertThat(files)
        .hasSameSizeAs(ids)
        .contains(folder.resolve("a/b.gsm"))
        .allMatch(file -> file.startsWith(folder));
  }
}
