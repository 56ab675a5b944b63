package io.speechbeam.codec.internal.format.detect;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Finds MP3, MP2 and AAC (ADTS) streams, which have no magic. Their sync word is also silence in
 * PCM and mu-law, so it takes a chain of headers, each where the one before says that it ends.
 */
final class MpegFrames {
  private static final int HEADER = 6;
  private static final int CHAIN = 3;
  private static final int CHAIN_IN_RAW = 8;

  /** A periodic signal can make a chain, but of few distinct bytes. */
  private static final int DISTINCT_BYTES_IN_RAW = 200;

  // ISO/IEC 11172-3 and 13818-3: kbit/s and Hz, by their indexes in the header.
  private static final int[] LAYER_2 = {
    0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 0
  };
  private static final int[] LAYER_3 = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0
  };
  private static final int[] LOW_RATE = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0
  };
  private static final int[] SAMPLE_RATES = {44100, 48000, 32000};

  private MpegFrames() {}

  /** Returns the name of the stream that the input starts with, or null. */
  static @Nullable String find(Input input, boolean namedAsRaw) throws IOException {
    byte[] first = input.peek(HEADER);
    if (frameLength(first, 0) == 0) {
      return null;
    }
    byte[] bytes = input.peek(Input.MAX_PEEK);
    int frames = 0;
    int end = 0;
    while (frameLength(bytes, end) > 0 && bytes[end + 1] == first[1]) {
      end += frameLength(bytes, end);
      frames++;
    }
    boolean proven =
        namedAsRaw
            ? frames >= CHAIN_IN_RAW && Magic.distinctBytes(bytes, end) >= DISTINCT_BYTES_IN_RAW
            : frames >= CHAIN || end == bytes.length;
    if (!proven) {
      return null;
    }
    return switch (first[1] >> 1 & 3) {
      case 0 -> "AAC";
      case 1 -> "MP3";
      default -> "MPEG audio (MP2)";
    };
  }

  /** Returns the length of the frame whose header is at {@code at}, or 0 if none is. */
  private static int frameLength(byte[] bytes, int at) {
    if (at + HEADER > bytes.length) {
      return 0;
    }
    int header = ByteBuffer.wrap(bytes).getInt(at);
    int version = header >> 19 & 3;
    int layer = 4 - (header >> 17 & 3);
    if (header >> 21 != -1) {
      return 0;
    }
    if (layer == 4) {
      int length = ByteBuffer.wrap(bytes).getInt(at + 2) >> 5 & 0x1FFF;
      return version >= 2 && (header >> 10 & 15) <= 12 && length > HEADER ? length : 0;
    }
    int rateIndex = header >> 10 & 3;
    if (version == 1 || layer == 1 || rateIndex == 3) {
      return 0;
    }
    boolean low = version != 3;
    int kilobits = (low ? LOW_RATE : layer == 2 ? LAYER_2 : LAYER_3)[header >> 12 & 15];
    int rate = SAMPLE_RATES[rateIndex] >> (version == 0 ? 2 : low ? 1 : 0);
    int samples = low && layer == 3 ? 576 : 1152;
    return kilobits == 0 ? 0 : samples * kilobits * 125 / rate + (header >> 9 & 1);
  }
}
