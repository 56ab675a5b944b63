package io.speechbeam.codec.internal.format.sampled;

import static io.speechbeam.codec.internal.format.Reading.join;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Builds WAV files, right or wrong. */
final class Riff {
  static final byte[] MONO_16 = format(1, 1, 8000, 16);

  private Riff() {}

  static byte[] wav(Object... chunks) {
    return chunk("RIFF", join("WAVE", join(chunks)));
  }

  static byte[] chunk(String id, byte[] body) {
    return join(header(id, body.length), body, new byte[body.length % 2]);
  }

  static byte[] header(String id, long size) {
    return join(id, words((int) size));
  }

  static byte[] format(int tag, int channels, int rate, int bits) {
    return format(tag, channels, rate, bits, channels * bits / 8);
  }

  static byte[] format(int tag, int channels, int rate, int bits, int block) {
    return chunk("fmt ", words(channels << 16 | tag, rate, rate * block, bits << 16 | block));
  }

  static byte[] words(int... words) {
    byte[] bytes = new byte[4 * words.length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(words);
    return bytes;
  }
}
