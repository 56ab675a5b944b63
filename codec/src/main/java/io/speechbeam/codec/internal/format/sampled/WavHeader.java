package io.speechbeam.codec.internal.format.sampled;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.speechbeam.codec.Codec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The header of a written WAV file: 44 bytes for PCM, with a fact chunk for the other codecs. */
record WavHeader(Codec codec, int channels) {
  /** How much longer the header of RF64 is (EBU Tech 3306). */
  static final int DS64_CHUNK = 36;

  private static final int UNSTATED = 0xFFFFFFFF;

  /** Returns a plain header. Both lengths may be {@link HeaderWriter#UNKNOWN}. */
  byte[] riff(long dataSize, long samples) {
    byte[] chunks = chunks((int) dataSize, (int) samples);
    int size = dataSize == HeaderWriter.UNKNOWN ? UNSTATED : (int) fileSize(chunks, dataSize);
    return start("RIFF", size, chunks.length).put(chunks).array();
  }

  /** Returns a header with 64-bit lengths. */
  byte[] rf64(long dataSize, long samples) {
    byte[] chunks = chunks(UNSTATED, UNSTATED);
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

  /** Returns the samples of each channel in so many bytes of audio. */
  long samplesIn(long dataSize) {
    Block block = block();
    return dataSize / block.bytes() / channels * block.samples();
  }

  /** The least audio of one channel that fills whole bytes, and what the header calls it. */
  private record Block(int tag, int bytes, int samples, int bitsPerSample) {}

  private Block block() {
    return switch (codec) {
      case PCM, PCM_WB -> new Block(WavEncoding.PCM, 2, 1, 16);
      case ALAW -> new Block(WavEncoding.ALAW, 1, 1, 8);
      case ULAW -> new Block(WavEncoding.MULAW, 1, 1, 8);
      case FR -> new Block(WavEncoding.GSM, Wav49Block.BYTES, Wav49Block.SAMPLES, 0);
      case G722 -> new Block(WavEncoding.G722, 1, 2, 4);
      case G729 -> new Block(WavEncoding.G729, 10, 80, 0);
      default -> throw new IllegalArgumentException("WAV is not written in " + codec.title());
    };
  }

  /** Returns the size after the first eight bytes, with the byte that makes the data even. */
  private static long fileSize(byte[] chunks, long dataSize) {
    return 4 + chunks.length + dataSize + dataSize % 2;
  }

  private static ByteBuffer start(String magic, int size, int room) {
    return littleEndian(12 + room).put(id(magic)).putInt(size).put(id("WAVE"));
  }

  private byte[] chunks(int dataSize, int samples) {
    Block block = block();
    ByteBuffer chunks = ByteBuffer.allocate(48);
    chunks
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(id("fmt "))
        .putInt(codec.isLinear() ? 16 : codec == Codec.FR ? 20 : 18)
        .putShort((short) block.tag())
        .putShort((short) channels)
        .putInt(codec.sampleRate())
        .putInt(codec.sampleRate() * channels * block.bytes() / block.samples())
        .putShort((short) (channels * block.bytes()))
        .putShort((short) block.bitsPerSample());
    if (codec == Codec.FR) {
      chunks.putShort((short) 2).putShort((short) block.samples()); // Two more bytes, and those.
    } else if (!codec.isLinear()) {
      chunks.putShort((short) 0);
    }
    if (!codec.isLinear()) {
      chunks.put(id("fact")).putInt(4).putInt(samples);
    }
    chunks.put(id("data")).putInt(dataSize);
    return Arrays.copyOf(chunks.array(), chunks.position());
  }

  private static ByteBuffer littleEndian(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] id(String text) {
    return text.getBytes(US_ASCII);
  }
}
