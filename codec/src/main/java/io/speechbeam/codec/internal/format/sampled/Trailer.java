package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Judges the bytes after the declared end of the audio. Mostly they are metadata or padding, but a
 * recorder that crashed leaves audio there that its header never came to count.
 */
final class Trailer {
  /** Unexplained bytes from this many on are worth a word. */
  private static final int NOTEWORTHY = 512;

  /** Unexplained bytes beyond this many are more than the padding of a disk block. */
  private static final int MOST_PADDING = 4096;

  /** The size of a chunk of metadata, which keeps a run of printable G.711 codes from being one. */
  private static final int LARGEST_CHUNK = 1 << 26;

  private Trailer() {}

  /** Returns whether the input, which is at the declared end, goes on with audio; if so, warns. */
  static boolean isMoreAudio(Input input, long declared) throws IOException {
    byte[] rest = input.peek(Input.MAX_PEEK);
    int pad = (int) (declared & 1);
    if (rest.length <= pad) {
      return false;
    }
    if (startsFile(rest, 0) || startsFile(rest, pad)) {
      reportSecondFile(input);
      return false;
    }
    if (isMetadata(input, rest, 0) || isMetadata(input, rest, pad)) {
      return false;
    }
    if (declared > 0 && rest.length < Input.MAX_PEEK && isZero(rest)) {
      return false;
    }
    if (declared > 0 && rest.length <= MOST_PADDING) {
      if (rest.length >= NOTEWORTHY) {
        input.warnings().note(rest.length + " bytes after the audio data are not read");
      }
      return false;
    }
    input
        .warnings()
        .damage(
            input.position(),
            "the header declares a data size of "
                + declared
                + " bytes, but audio follows; it is read to the end of the file");
    return true;
  }

  static void reportSecondFile(Input input) throws FormatException {
    input.warnings().damage(input.position(), "a second file is appended here, and is not read");
  }

  /** Returns where tags or cue labels start the chunks that fill a file's last bytes, or -1. */
  static int findTags(byte[] bytes) {
    for (int at = 0; at < bytes.length; at++) {
      boolean found =
          switch (bytes[at]) {
            case 'L' ->
                Magic.at(bytes, at, "LIST")
                    && (Magic.at(bytes, at + 8, "INFO") || Magic.at(bytes, at + 8, "adtl"));
            case 'i' -> Magic.at(bytes, at, "id3 ") && Magic.at(bytes, at + 8, "ID3");
            default -> false;
          };
      if (found) {
        return areChunks(bytes, at) ? at : -1;
      }
    }
    return -1;
  }

  /** Tags in the header of an appended file are followed by its audio, which must not be lost. */
  private static boolean areChunks(byte[] bytes, int from) {
    ByteBuffer sizes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int at = from;
    while (at + 8 <= bytes.length) {
      int size = sizes.getInt(at + 4);
      if (size < 0
          || size > bytes.length - at - 8
          || !Magic.isPrintable(bytes, at, 4)
          || Magic.at(bytes, at, "data")) {
        return false;
      }
      at += 8 + size + size % 2;
    }
    return true;
  }

  private static boolean startsFile(byte[] rest, int at) {
    return Magic.at(rest, at + 8, "WAVE")
        || Magic.at(rest, at, ".snd")
        || Magic.at(rest, at, "NIST_1A");
  }

  private static boolean isMetadata(Input input, byte[] rest, int at) throws IOException {
    return Magic.at(rest, at, "ID3")
        || Magic.at(rest, at, "APETAGEX")
        || (Magic.at(rest, at, "TAG") && rest.length - at <= 355)
        || Magic.at(rest, at, "<?xml")
        || Magic.at(rest, at, "LIST")
        || isChunk(input, rest, at);
  }

  private static boolean isChunk(Input input, byte[] rest, int at) throws IOException {
    if (rest.length < at + 8 || !Magic.isPrintable(rest, at, 4)) {
      return false;
    }
    long room = rest.length < Input.MAX_PEEK ? rest.length : input.size() - input.position();
    long most = room < 0 ? LARGEST_CHUNK : Math.min(room - at - 8, LARGEST_CHUNK);
    int size = ByteBuffer.wrap(rest).order(ByteOrder.LITTLE_ENDIAN).getInt(at + 4);
    return Integer.toUnsignedLong(size) <= most
        || Integer.toUnsignedLong(Integer.reverseBytes(size)) <= most;
  }

  private static boolean isZero(byte[] bytes) {
    for (byte value : bytes) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}
