package io.speechbeam.transforms.storage;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;

/** Reads a text file as people save it: UTF-8, UTF-16 or UTF-32, with any line ends. */
public final class TextLines {
  private static final int MAX_BYTES = 256 << 20;

  private TextLines() {}

  /** Returns every line as it stands, blank ones too, so that an index gives a line number. */
  public static List<String> read(Input input) throws IOException {
    byte[] bytes = input.size() > MAX_BYTES ? null : input.asStream().readNBytes(MAX_BYTES + 1);
    if (bytes == null || bytes.length > MAX_BYTES) {
      throw input.refusal("a text file may have 256 MiB at most");
    }
    Charset charset = charsetOf(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (malformed) {
      long line = (decoded + "?").lines().count();
      throw input.refusal("line " + line + " is not " + charset + "; save the file as UTF-8");
    }
    if (decoded.indexOf(0) >= 0) {
      throw input.refusal("not a text file");
    }
    // Joined files have a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
    return decoded.replace("\uFEFF", "").replace("\u001A", "").lines().toList();
  }

  /** Returns a line without the blanks and the pair of quotes around it. */
  public static String bare(String line) {
    int start = 0;
    int end = line.length();
    while (start < end && isBlank(line.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(line.charAt(end - 1))) {
      end--;
    }
    boolean quoted =
        end - start >= 2
            && line.charAt(start) == line.charAt(end - 1)
            && "\"'".indexOf(line.charAt(start)) >= 0;
    return quoted ? line.substring(start + 1, end - 1) : line.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 4) {
      int first = ByteBuffer.wrap(bytes).getInt();
      if (first == 0xFFFE0000 || first == 0x0000FEFF) {
        return Charset.forName(first == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
      }
    }
    if (bytes.length < 2) {
      return UTF_8;
    }
    // Without a byte-order mark, the zero half of a first ASCII letter tells the order.
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
      return UTF_16BE;
    }
    return UTF_8;
  }
}
