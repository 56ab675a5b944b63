package io.speechbeam.transforms.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundlesTest {
  private static final List<String> PATHS =
      List.of(
          "a.wav",
          "día/" + "long".repeat(40) + ".wav",
          "../../up.wav",
          "/abs.wav",
          "a.wav",
          "_speechbeam/work/x.wav");

  @TempDir Path root;

  private static byte[] content(int number) {
    return Signals.s16le(Signals.speech(number, 3 + number));
  }

  private static byte[] bundle(String suffix) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (suffix.equals("zip")) {
      try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
        for (int i = 0; i < PATHS.size(); i++) {
          zip.putArchiveEntry(new ZipArchiveEntry(PATHS.get(i)));
          zip.write(content(i));
          zip.closeArchiveEntry();
        }
      }
      return bytes.toByteArray();
    }
    OutputStream stream = suffix.equals("tar") ? bytes : new GZIPOutputStream(bytes);
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(stream, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (int i = 0; i < PATHS.size(); i++) {
        TarArchiveEntry entry = new TarArchiveEntry(PATHS.get(i), true);
        entry.setSize(content(i).length);
        tar.putArchiveEntry(entry);
        tar.write(content(i));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private List<SourceFile> find(String suffix, byte[] bytes) throws IOException {
    Files.write(root.resolve("b." + suffix), bytes);
    return SourceFiles.find(List.of(root.toString()), root + "/out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void bundleIsAFolderThatNoMemberLeaves(String suffix) throws IOException {
    List<SourceFile> files = find(suffix, bundle(suffix));

    assertThat(files)
        .extracting(SourceFile::name)
        .containsExactly(
            "b/a.wav",
            "b/" + PATHS.get(1),
            "b/__/__/up.wav",
            "b/abs.wav",
            "b/a.wav",
            "b/_speechbeam_/work/x.wav");
    assertThat(files).extracting(SourceFile::location).doesNotHaveDuplicates();
    try (SourceOpener opener = new SourceOpener()) {
      for (int i : new int[] {0, 2, 5, 1, 4, 3}) {
        try (Input input = opener.open(files.get(i))) {
          assertThat(input.asStream().readAllBytes()).isEqualTo(content(i));
          assertThat(input.warnings().list()).isEmpty();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tar", "tar.gz"})
  void truncatedTarGivesWhatItHoldsAndThenFails(String suffix) throws IOException {
    byte[] whole = bundle(suffix);
    List<SourceFile> files = find(suffix, Arrays.copyOf(whole, whole.length - 1800));

    try (SourceOpener opener = new SourceOpener();
        Input cut = opener.open(files.get(5))) {
      assertThat(content(5)).startsWith(cut.asStream().readAllBytes());
      assertThat(cut.warnings().list().get(0)).contains("holds only this much");
      assertThatThrownBy(() -> opener.open(files.get(6))).hasMessageContaining("a damaged bundle");
    }
  }

  private static int directoryOf(byte[] zip) {
    return new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
  }

  @Test
  void zipMemberWithAWrongChecksumIsDamaged() throws IOException {
    byte[] zip = bundle("zip");
    zip[directoryOf(zip) + 16] ^= 1;

    try (Input input = new SourceOpener().open(find("zip", zip).get(0))) {
      assertThat(input.asStream().readAllBytes()).hasSameSizeAs(content(0));
      assertThat(input.warnings().list().get(0)).contains("checksum");
    }
  }

  @Test
  void bundleThatExpandsBeyondReasonIsRefusedUnread() throws IOException {
    byte[] zip = bundle("zip");
    ByteBuffer.wrap(zip)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(directoryOf(zip) + 24, Integer.MAX_VALUE);
    List<SourceFile> files = find("zip", zip);

    assertThat(files).hasSize(1);
    assertThatThrownBy(() -> new SourceOpener().open(files.get(0))).hasMessageContaining("expands");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void mutatedBundlesGiveContentOrARefusal(String suffix) throws IOException {
    Random random = new Random(1);
    byte[] whole = bundle(suffix);
    int noticed = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes = whole.clone();
      for (int i = 0; i < 3; i++) {
        int near = random.nextInt(600);
        bytes[random.nextBoolean() ? near : bytes.length - 1 - near] = (byte) random.nextInt();
      }
      try (SourceOpener opener = new SourceOpener()) {
        for (SourceFile file : find(suffix, bytes)) {
          assertThat(file.name().split("/", -1)).doesNotContain("..", "");
          try (Input input = opener.open(file)) {
            input.skip(Long.MAX_VALUE);
            noticed += input.warnings().list().size();
          } catch (FormatException e) {
            noticed++;
          }
        }
      }
    }
    assertThat(noticed).isGreaterThan(100);
  }
}
