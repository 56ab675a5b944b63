package io.speechbeam.codec.internal.format.detect;

import static io.speechbeam.codec.fixtures.Blobs.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class GzipContentTest {
  private static final short[] PCM = Signals.speech(1, 400);
  private static final byte[] AUDIO = Signals.s16le(PCM);

  @Test
  void innerExtensionCounts() throws IOException {
    Reading reading = Reading.of("x.RAW.GZ", gzip(AUDIO));
    assertThat(reading.samples()).isEqualTo(PCM);
    assertThat(reading.warnings()).isEmpty();
    assertThat(Reading.of("x.ul.gz", gzip(AUDIO)).format()).isEqualTo("ulaw");
    assertThat(Reading.of("x.raw.gz", AUDIO).samples()).isEqualTo(PCM);
  }

  @Test
  void membersHeaderFieldsAndPaddingAreRead() throws IOException {
    byte[] first = gzip(Arrays.copyOf(AUDIO, 1001));
    first[3] = 2 | 4 | 8 | 16;
    byte[] file =
        concat(
            Arrays.copyOf(first, 10),
            "\3\0abcname\0comment\0cc",
            Arrays.copyOfRange(first, 10, first.length),
            gzip(new byte[0]),
            gzip(Arrays.copyOfRange(AUDIO, 1001, AUDIO.length)),
            new byte[500]);
    ReadOptions options = ReadOptions.defaults().withFormat("s16le").withStrict(true);
    assertThat(Reading.of(Input.of("-", file), options).samples()).isEqualTo(PCM);
  }

  @Test
  void truncationKeepsWhatCameBefore() throws IOException {
    byte[] file = gzip(AUDIO);
    Reading reading = Reading.of("x.raw.gz", Arrays.copyOf(file, file.length - 100));
    assertThat(PCM).startsWith(reading.samples());
    assertThat(reading.samples()).hasSizeGreaterThan(PCM.length - 200);
    assertThat(reading.warnings())
        .contains("at byte " + (file.length - 100) + ": the gzip data is truncated");
    assertThatThrownBy(() -> Reading.of("x.raw.gz", Arrays.copyOf(file, 12)))
        .hasMessageContaining("truncated");
  }

  @Test
  void corruptionAnywhereIsReported() throws IOException {
    byte[] member = gzip(Arrays.copyOf(AUDIO, 20_000));
    for (int at = 0; at < member.length; at += at < 20 ? 10 : 499) {
      byte[] file = concat(member, member);
      file[member.length + at] ^= 0x16;
      Reading reading = Reading.of("x.raw.gz", file);
      assertThat(Arrays.copyOf(reading.samples(), 10_000)).isEqualTo(Arrays.copyOf(PCM, 10_000));
      assertThat(reading.warnings()).as("byte %d", at).anyMatch(text -> text.contains("gzip"));
    }
  }

  @Test
  void checksumIsTestedThoughTheContentsHeaderEndsEarlier() throws IOException {
    byte[] header = concat(".snd\0\0\0\30\0\0\0\2\0\0\0\3\0\0\37\100\0\0\0\1\1\1<?xml");
    byte[] file = gzip(concat(header, AUDIO));
    file[file.length - 8]++;
    assertThat(Reading.of("x.gz", file).warnings()).singleElement().asString().contains("checksum");
  }

  @Test
  void damageInTheContentIsTheFilesDamage() throws IOException {
    byte[] file = gzip(Arrays.copyOf(AUDIO, 1001));
    assertThat(Reading.of("x.raw.gz", file).warnings())
        .containsExactly("at byte 1000: the last sample is cut off");
    assertThatThrownBy(
            () -> Reading.of(Input.of("x.raw.gz", file), ReadOptions.defaults().withStrict(true)))
        .hasMessage("x.raw.gz: at byte 1000: the last sample is cut off");
  }

  @Test
  void storageFaultPassesThrough() throws IOException {
    IOException fault = new EOFException("the disk");
    byte[] file = gzip(AUDIO);
    for (int length : new int[] {5, 5000, file.length}) {
      InputStream failing =
          new InputStream() {
            @Override
            public int read() throws IOException {
              throw fault;
            }

            @Override
            public int read(byte[] target, int offset, int count) throws IOException {
              throw fault;
            }
          };
      InputStream in = new SequenceInputStream(new ByteArrayInputStream(file, 0, length), failing);
      assertThatThrownBy(() -> Reading.of(Input.of("x.raw.gz", in), ReadOptions.defaults()))
          .isSameAs(fault);
    }
  }

  @Test
  void bombsAreRefused() throws IOException {
    byte[] bomb = concat(Collections.nCopies(300, gzip(new byte[1 << 20])).toArray());
    try (InputStream content = new GzipContent(Input.of("x.gz", bomb))) {
      assertThatThrownBy(() -> content.transferTo(OutputStream.nullOutputStream()))
          .isInstanceOf(FormatException.class)
          .hasMessageContaining("256 MiB");
    }
    assertThatThrownBy(() -> Reading.of("x.raw.gz", gzip(gzip(AUDIO))))
        .hasMessageContaining("more than once");
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }
}
