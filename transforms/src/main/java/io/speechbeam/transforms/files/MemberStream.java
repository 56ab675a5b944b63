package io.speechbeam.transforms.files;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Warnings;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A bundle member's content. It ends at the declared size, and what is wrong with it is damage. */
final class MemberStream extends InputStream {
  private final InputStream content;
  private final Closeable resources;
  private final long size;
  private final long expectedCrc;
  private final CRC32 crc = new CRC32();
  private @Nullable Warnings warnings;
  private long position;
  private boolean broken;

  private MemberStream(InputStream content, Closeable resources, long size, long expectedCrc) {
    this.content = content;
    this.resources = resources;
    this.size = size;
    this.expectedCrc = expectedCrc;
  }

  static Input input(SourceFile file, Member member, InputStream content, Closeable resources) {
    MemberStream stream = new MemberStream(content, resources, file.size(), member.crc);
    Input input = Input.of(file.location(), stream);
    stream.warnings = input.warnings();
    return input;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (position == size || broken) {
      return -1;
    }
    int count;
    try {
      count = content.read(target, offset, (int) Math.min(length, size - position));
    } catch (ZipException | EOFException e) {
      count = -1;
    }
    if (count < 0) {
      broken = true;
      damage(position, "the bundle holds only this much of the file's " + size + " bytes");
      return -1;
    }
    crc.update(target, offset, count);
    position += count;
    if (position == size && expectedCrc >= 0 && crc.getValue() != expectedCrc) {
      damage(0, "the bundle's checksum shows damage somewhere in this file");
    }
    return count;
  }

  private void damage(long offset, String what) throws IOException {
    Objects.requireNonNull(warnings).damage(offset, what);
  }

  @Override
  public void close() throws IOException {
    resources.close();
  }
}
