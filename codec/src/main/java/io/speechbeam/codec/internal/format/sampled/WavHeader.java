package io.speechbeam.codec.internal.format.sampled;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.speechbeam.codec.Codec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The header of a written WAV file: 44 bytes for PCM, with a fact chunk for the other codecs. */
final class WavHeader {
  /** How much longer the header of RF64 is (EBU Tech 3306). */
  static final int DS64_CHUNK = 36;

  private static final int UNSTATED = 0xFFFFFFFF;

  private WavHeader() {}

  /** Returns a plain header. Both lengths may be {@link SampleWriter#UNKNOWN}. */
  static byte[] riff(Codec codec, long dataSize, long samples) {
    byte[] chunks = chunks(codec, (int) dataSize, (int) samples);
    int size = dataSize == SampleWriter.UNKNOWN ? UNSTATED : (int) fileSize(chunks, dataSize);
    return start("RIFF", size, chunks.length).put(chunks).array();
  }

  /** Returns a header with 64-bit lengths. */
  static byte[] rf64(Codec codec, long dataSize, long samples) {
    byte[] chunks = chunks(codec, UNSTATED, UNSTATED);
    return start("RF64", UNSTATED, DS64_CHUNK + chunks.length)
        .put(id("ds64"))
        .putInt(DS64_CHUNK - 8)
        .putLong(DS64_CHUNK + fileSize(chunks, dataSize))
        .putLong(dataSize)
        .putLong(samples)
        .putInt(0)
        .put(chunks)
        .array();
  }

  /** Returns the size after the first eight bytes, with the byte that makes the data even. */
  private static long fileSize(byte[] chunks, long dataSize) {
    return 4 + chunks.length + dataSize + dataSize % 2;
  }

  private static ByteBuffer start(String magic, int size, int room) {
    return littleEndian(12 + room).put(id(magic)).putInt(size).put(id("WAVE"));
  }

  private static byte[] chunks(Codec codec, int dataSize, int samples) {
    ByteBuffer chunks = ByteBuffer.allocate(48);
    chunks.order(ByteOrder.LITTLE_ENDIAN).put(id("fmt "));
    switch (codec) {
      case PCM -> format(chunks.putInt(16), WavEncoding.PCM, 2, 1, 16);
      case FR ->
          format(chunks.putInt(20), WavEncoding.GSM, Wav49Block.BYTES, Wav49Block.SAMPLES, 0)
              .putShort((short) 2)
              .putShort((short) Wav49Block.SAMPLES);
      default -> {
        int tag = codec == Codec.ALAW ? WavEncoding.ALAW : WavEncoding.MULAW;
        format(chunks.putInt(18), tag, 1, 1, 8).putShort((short) 0);
      }
    }
    if (codec != Codec.PCM) {
      chunks.put(id("fact")).putInt(4).putInt(samples);
    }
    chunks.put(id("data")).putInt(dataSize);
    return Arrays.copyOf(chunks.array(), chunks.position());
  }

  private static ByteBuffer format(
      ByteBuffer chunk, int tag, int blockBytes, int blockSamples, int bits) {
    return chunk
        .putShort((short) tag)
        .putShort((short) 1)
        .putInt(Codec.SAMPLE_RATE)
        .putInt(Codec.SAMPLE_RATE * blockBytes / blockSamples)
        .putShort((short) blockBytes)
        .putShort((short) bits);
  }

  private static ByteBuffer littleEndian(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] id(String text) {
    return text.getBytes(US_ASCII);
  }
}
