package io.speechbeam.codec.internal.format.detect;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.BulkStream;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The content of a gzip file (RFC 1952), up to any damage, which is reported. The JDK's own stream
 * would hide a damaged later member, and a storage fault while it looks for one.
 */
public final class GzipContent extends BulkStream {
  /** Content beyond this size must not be more than {@link #MAX_RATIO} times what it came from. */
  private static final long ALWAYS_ALLOWED = 256L << 20;

  private static final int MAX_RATIO = 200;
  private static final int HEADER = 10;
  private static final int TRAILER = 8;
  private static final int PART = 8192;
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final Input input;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private long expanded;
  private boolean inMember;
  private boolean ended;

  /** Reads an input that {@link #isGzip}. Closing this leaves it open. */
  public GzipContent(Input input) {
    this.input = input;
  }

  /** Returns whether the input is at a gzip header. */
  public static boolean startsAt(Input input) throws IOException {
    return isGzip(input.peek(HEADER));
  }

  /** Returns a stream that, where its audio ends, reads on to the checksum. */
  public static AudioStream checkedAtEnd(AudioStream stream, Input content) {
    return stream.withOpener(
        () -> {
          FrameReader reader = stream.read();
          return frame -> {
            if (reader.read(frame)) {
              return true;
            }
            if (content.size() < 0) {
              content.skip(Long.MAX_VALUE);
            }
            return false;
          };
        });
  }

  /** Returns a file's name without {@code .gz}. */
  static String innerName(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".gz")
        ? name.substring(0, name.length() - 3)
        : name;
  }

  /** The flags and the compression level are tested too, so that no raw recording passes. */
  static boolean isGzip(byte[] head) {
    return head.length >= HEADER
        && Magic.at(head, 0, "\37\213\10")
        && (head[3] & 0xE0) == 0
        && (head[8] & ~6) == 0;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0 && !ended) {
      if (!inMember) {
        startMember();
      } else if (inflater.finished()) {
        finishMember();
      } else {
        count = inflate(target, offset, length);
      }
    }
    expanded += count;
    if (expanded > ALWAYS_ALLOWED && expanded > MAX_RATIO * input.position()) {
      throw input.refusal(
          "its gzip content is over 256 MiB and more than " + MAX_RATIO + " times its size");
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() {
    ended = true;
    inflater.end();
  }

  private void startMember() throws IOException {
    byte[] header = input.peek(HEADER);
    if (!isGzip(header)) {
      skipPadding();
      return;
    }
    input.skip(HEADER);
    if ((header[3] & HAS_EXTRA) != 0) {
      input.skip(Math.max(0, input.read() | input.read() << 8));
    }
    skipText((header[3] & HAS_NAME) != 0);
    skipText((header[3] & HAS_COMMENT) != 0);
    input.skip((header[3] & HAS_HEADER_CRC) != 0 ? 2 : 0);
    inflater.reset();
    checksum.reset();
    inMember = true;
  }

  private void skipText(boolean present) throws IOException {
    for (boolean more = present; more; ) {
      more = input.read() > 0;
    }
  }

  /** Tapes and some archivers add zeros after the last member. */
  private void skipPadding() throws IOException {
    long start = input.position();
    int next = 0;
    while (next == 0) {
      next = input.read();
    }
    close();
    if (next > 0) {
      input.warnings().damage(start, "what follows the gzip data is not gzip, and is not read");
    }
  }

  /** The input moves only past what the inflater has taken, so that it ends at the trailer. */
  private int inflate(byte[] target, int offset, int length) throws IOException {
    long taken = inflater.getBytesRead();
    long given = inflater.getBytesWritten();
    if (inflater.needsInput()) {
      inflater.setInput(input.peek(PART));
    }
    String problem = null;
    try {
      int count = inflater.inflate(target, offset, length);
      if (count == 0 && inflater.getBytesRead() == taken && !inflater.finished()) {
        problem = "the gzip data is truncated";
      }
    } catch (DataFormatException e) {
      problem = "the gzip data is corrupt, and nothing after this can be read";
    }
    int count = (int) (inflater.getBytesWritten() - given);
    checksum.update(target, offset, count);
    input.skip(inflater.getBytesRead() - taken);
    if (problem != null) {
      close();
      input.warnings().damage(input.position(), problem);
    }
    return count;
  }

  private void finishMember() throws IOException {
    long start = input.position();
    byte[] trailer = input.peek(TRAILER);
    input.skip(TRAILER);
    inMember = false;
    if (trailer.length < TRAILER) {
      input.warnings().damage(start, "the gzip data is truncated before its checksum");
    } else if (ByteBuffer.wrap(trailer).order(ByteOrder.LITTLE_ENDIAN).getInt()
        != (int) checksum.getValue()) {
      input.warnings().damage(start, "the gzip checksum is wrong: the content is corrupt");
    }
  }
}
