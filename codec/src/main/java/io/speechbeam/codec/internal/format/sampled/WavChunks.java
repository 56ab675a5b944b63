package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks the chunks of a RIFF, RIFX, RF64 or BW64 file up to its audio. The size of the whole is so
 * often wrong that it is not used.
 */
final class WavChunks {
  private static final int FILE_HEADER = 12;
  private static final int CHUNK_HEADER = 8;
  private static final int MAX_CHUNKS = 10_000;
  private static final long ALL_ONES = 0xFFFFFFFFL;

  /** Longer than any fields of interest: the longest are 256 coefficient pairs of ADPCM. */
  private static final int FIELDS = 1100;

  private final Input input;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private @Nullable WavEncoding encoding;
  private long wideDataSize = -1;
  private long samples = -1;
  private long dataStart = -1;
  private long dataSize;

  WavChunks(Input input) throws IOException {
    byte[] head = input.peek(FILE_HEADER);
    if (!startsWav(head)) {
      throw input.refusal(
          Magic.at(head, 0, "RIFF") && head.length < FILE_HEADER
              ? "the file ends inside its WAV header, before any audio data"
              : "not a WAV file: it has no RIFF WAVE header; name a headerless format with --from");
    }
    this.input = input;
    startFile();
  }

  private void startFile() throws IOException {
    order = Magic.at(input.peek(4), 0, "RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    input.skip(FILE_HEADER);
    encoding = null;
    wideDataSize = -1;
    samples = -1;
    dataStart = -1;
  }

  static boolean startsWav(byte[] head) {
    return Magic.at(head, 8, "WAVE")
        && (Magic.at(head, 0, "RIFF")
            || Magic.at(head, 0, "RIFX")
            || Magic.at(head, 0, "RF64")
            || Magic.at(head, 0, "BW64"));
  }

  /** Returns what the fmt chunk says, and leaves the input at the first byte of audio. */
  WavEncoding readUpToData() throws IOException {
    for (int chunks = 0; encoding == null || dataStart < 0; chunks++) {
      if (chunks == MAX_CHUNKS) {
        throw input.refusal("it has more than " + MAX_CHUNKS + " chunks before its audio data");
      }
      readChunk();
      if (encoding != null && dataStart >= 0) {
        input.seek(dataStart);
        passFalseStart();
      }
    }
    return encoding;
  }

  /** Programs that write a header twice leave a whole file, or a second data chunk, as the data. */
  private void passFalseStart() throws IOException {
    byte[] ahead = input.peek(FILE_HEADER);
    if (startsWav(ahead)) {
      input.warnings().note("its data starts with a second WAV header, which is the one followed");
      startFile();
    } else if (dataSize == 0 && leadsToData(input.peek(Input.MAX_PEEK))) {
      encoding = Magic.at(ahead, 0, "fmt ") ? null : encoding;
      dataStart = -1;
    }
  }

  /** Returns whether these bytes are whole chunks up to the header of a data chunk. */
  private boolean leadsToData(byte[] bytes) {
    ByteBuffer sizes = ByteBuffer.wrap(bytes).order(order);
    for (long at = 0;
        at + CHUNK_HEADER <= bytes.length && Magic.isPrintable(bytes, (int) at, 4); ) {
      if (Magic.at(bytes, (int) at, "data")) {
        return true;
      }
      long size = Integer.toUnsignedLong(sizes.getInt((int) at + 4));
      at += CHUNK_HEADER + size + size % 2;
    }
    return false;
  }

  /**
   * Looks through the chunks after some audio for another data chunk, as a recorder writes after a
   * pause. Returns as {@link Payload.Sequel#find} does.
   */
  private long findMoreData(long declared) throws IOException {
    if (Magic.at(input.peek(5), 1, "data") && declared % 2 == 1) {
      input.skip(1);
    }
    if (!Magic.at(input.peek(4), 0, "data")) {
      if (Trailer.isMoreAudio(input, declared)) {
        return Payload.TO_THE_END;
      }
      skipPadding(declared);
    }
    for (int chunks = 0; chunks < MAX_CHUNKS; chunks++) {
      long start = input.position();
      byte[] head = input.peek(CHUNK_HEADER + FIELDS);
      if (head.length < CHUNK_HEADER || !Magic.isPrintable(head, 0, 4)) {
        break;
      }
      if (startsWav(head)) {
        if (chunks > 0) {
          Trailer.reportSecondFile(input);
        }
        break;
      }
      long size = size(head);
      if (Magic.at(head, 0, "fmt ") && !agrees(head)) {
        input.warnings().damage(start, "audio in another encoding starts here, and is not read");
        break;
      }
      input.skip(CHUNK_HEADER);
      if (Magic.at(head, 0, "data") && size > 0) {
        input.warnings().note("it has several data chunks; they are read as one");
        return size == ALL_ONES ? Payload.TO_THE_END : size;
      }
      if (Magic.at(head, 0, "data")) {
        return 0;
      }
      skipBody(size);
    }
    return -1;
  }

  private boolean agrees(byte[] formatChunk) {
    try {
      return encoding != null && encoding.agreesWith(WavEncoding.parse(input, body(formatChunk)));
    } catch (FormatException cutOff) {
      return false;
    }
  }

  private long size(byte[] chunk) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(chunk).order(order).getInt(4));
  }

  private ByteBuffer body(byte[] chunk) {
    int end = (int) Math.min(chunk.length, CHUNK_HEADER + size(chunk));
    return ByteBuffer.wrap(Arrays.copyOfRange(chunk, CHUNK_HEADER, end)).order(order);
  }

  /** Returns the size that the first data chunk declares. */
  long dataSize() {
    return dataSize;
  }

  /** Returns the length that the fact or ds64 chunk gives, or -1. */
  long samples() {
    return samples;
  }

  /** Returns the audio, once {@link #readUpToData} has found it. */
  Payload payload() throws IOException {
    if (!isPlaceholder()) {
      return Payload.beforeTags(input, dataSize, this::findMoreData);
    }
    String what =
        "the data size is the placeholder 0x%X; the audio is read to the end of the file"
            .formatted(dataSize);
    if (input.size() < 0) {
      input.warnings().note(what); // As it must be in a pipe.
    } else {
      input.warnings().damage(dataStart - 4, what);
    }
    return Payload.beforeTags(input, Payload.TO_THE_END, this::findMoreData);
  }

  /** Programs that write to a pipe put a size near 2 or 4 GiB. */
  private boolean isPlaceholder() throws IOException {
    boolean typical =
        (dataSize >= 0x7FFF0000L && dataSize <= 0x80000000L)
            || (dataSize >= 0xFFFF0000L && dataSize <= ALL_ONES);
    return typical
        && dataSize != wideDataSize
        && (dataSize == ALL_ONES || dataStart + dataSize > input.size());
  }

  private void readChunk() throws IOException {
    long start = input.position();
    byte[] head = input.peek(CHUNK_HEADER + FIELDS);
    if (head.length < CHUNK_HEADER) {
      throw input.refusal(
          dataStart < 0
              ? "the file ends before its data chunk"
              : "it has no fmt chunk to say what its data is");
    }
    long size = size(head);
    ByteBuffer body = body(head);
    if (startsWav(head) && dataStart < 0) {
      startFile();
      return;
    }
    if (Magic.at(head, 0, "data") && dataStart < 0) {
      input.skip(CHUNK_HEADER);
      dataStart = input.position();
      dataSize = wideDataSize >= 0 && (size == ALL_ONES || size == 0) ? wideDataSize : size;
      if (encoding == null) {
        input.makeSeekable();
        skipBody(dataSize);
      }
      return;
    }
    if (Magic.at(head, 0, "fmt ") && encoding == null) {
      encoding = WavEncoding.parse(input, body);
    } else if (Magic.at(head, 0, "fmt ") && !agrees(head)) {
      input
          .warnings()
          .damage(start, "a second fmt chunk disagrees with the first, which is followed");
    } else if (Magic.at(head, 0, "fact") && body.limit() >= 4 && body.getInt(0) != -1) {
      samples = Integer.toUnsignedLong(body.getInt(0));
    } else if (Magic.at(head, 0, "ds64") && body.limit() >= 24) {
      wideDataSize = body.getLong(8);
      samples = body.getLong(16);
    }
    int resumption = leadsToChunk(head, size) ? -1 : findKnownChunk();
    if (resumption < 0) {
      input.skip(CHUNK_HEADER);
      skipBody(size);
    } else {
      input.warnings().damage(start, "a chunk's header is wrong; reading goes on at the next one");
      input.skip(resumption);
    }
  }

  /** Skips a chunk's body and the byte that makes it even, which some writers leave out. */
  private void skipBody(long size) throws IOException {
    input.skip(size);
    skipPadding(size);
  }

  private void skipPadding(long size) throws IOException {
    byte[] next = input.peek(5);
    if (size % 2 == 1 && (!Magic.isPrintable(next, 0, 4) || isKnown(next, 1))) {
      input.skip(1);
    }
  }

  /** Whether the chunk at the input's position ends where another starts, as far as can be seen. */
  private boolean leadsToChunk(byte[] head, long size) throws IOException {
    long next = CHUNK_HEADER + size;
    if (!Magic.isPrintable(head, 0, 4)) {
      return false;
    }
    if (next + 5 > Input.MAX_PEEK) {
      long length = input.size();
      return length < 0
          ? input.peek(Input.MAX_PEEK).length == Input.MAX_PEEK
          : input.position() + next < length;
    }
    byte[] ahead = input.peek((int) next + 5);
    return Magic.isPrintable(ahead, (int) next, 4)
        || Magic.isPrintable(ahead, (int) (next + size % 2), 4);
  }

  /** Returns how far ahead the next fmt or data chunk is, or -1. */
  private int findKnownChunk() throws IOException {
    byte[] ahead = input.peek(Input.MAX_PEEK);
    for (int at = 1; at < ahead.length; at++) {
      if (isKnown(ahead, at)) {
        return at;
      }
    }
    return -1;
  }

  private static boolean isKnown(byte[] bytes, int at) {
    return Magic.at(bytes, at, "data") || Magic.at(bytes, at, "fmt ");
  }
}
