package io.speechbeam.codec.internal.format.sampled;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Sun and NeXT audio: six 32-bit words (magic, data offset, data size, encoding, rate, channels),
 * an annotation and the samples. All is big-endian, or all little-endian if the magic is reversed.
 */
final class AuFormat implements Format {
  private static final int FIELDS = 24;

  /** With the annotation of eight bytes that the format requires at least. */
  private static final int WRITTEN_HEADER = 32;

  private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;
  private static final int LINEAR_16 = 3;

  @Override
  public String name() {
    return "au";
  }

  @Override
  public List<String> extensions() {
    return List.of("au", "snd");
  }

  @Override
  public Codec codec() {
    return Codec.PCM;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return Magic.at(head, 0, ".snd") || Magic.at(head, 0, "dns.");
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    byte[] head = input.peek(FIELDS);
    if (!recognizes(head)) {
      throw input.refusal("not an AU file: it does not start with .snd; if raw, try --from ulaw");
    }
    if (head.length < FIELDS) {
      throw input.refusal("the file ends inside its AU header, before any audio data");
    }
    ByteOrder order = head[0] == '.' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer fields = ByteBuffer.wrap(head).order(order);
    long offset = Integer.toUnsignedLong(fields.getInt(4));
    long size = Integer.toUnsignedLong(fields.getInt(8));
    SampleLayout layout =
        SampleLayout.checked(
            input,
            coding(input, fields.getInt(12)),
            order,
            Integer.toUnsignedLong(fields.getInt(20)),
            Integer.toUnsignedLong(fields.getInt(16)));
    if (offset < FIELDS) {
      input.warnings().damage(4, "the data offset, " + offset + ", lies inside the header");
      offset = FIELDS;
    }
    if (input.skip(offset) < offset) {
      throw input.refusal("the file ends before its audio data, which should start at " + offset);
    }
    return layout.streams(
        new Payload(input, size == UNKNOWN_SIZE ? Payload.TO_THE_END : size), options);
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    return create(output, streamName, 1);
  }

  @Override
  public int maxChannels() {
    return SampleLayout.MAX_KEPT_CHANNELS;
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) {
    return new HeaderWriter(
        output,
        Codec.PCM,
        (rate, size) -> header(LINEAR_16, rate, channels, size),
        new SampleWriter(output, ByteOrder.BIG_ENDIAN, channels));
  }

  private static byte[] header(int encoding, int rate, int channels, long size) {
    return ByteBuffer.allocate(WRITTEN_HEADER)
        .put(".snd".getBytes(US_ASCII))
        .putInt(WRITTEN_HEADER)
        .putInt((int) (size == HeaderWriter.UNKNOWN ? UNKNOWN_SIZE : Math.min(size, UNKNOWN_SIZE)))
        .putInt(encoding)
        .putInt(rate)
        .putInt(channels)
        .array();
  }

  private static SampleCoding coding(Input input, int encoding) throws FormatException {
    return switch (encoding) {
      case 1 -> SampleCoding.MU_LAW;
      case 2 -> SampleCoding.SIGNED_8;
      case LINEAR_16 -> SampleCoding.SIGNED_16;
      case 4 -> SampleCoding.SIGNED_24;
      case 5 -> SampleCoding.SIGNED_32;
      case 6 -> SampleCoding.FLOAT_32;
      case 7 -> SampleCoding.FLOAT_64;
      case 27 -> SampleCoding.A_LAW;
      case 23, 25, 26 -> throw input.refusal("G.726 ADPCM in an AU file is not supported");
      case 24 -> throw input.refusal("G.722 ADPCM in an AU file is not supported");
      default -> throw input.refusal("AU encoding " + encoding + " is not supported");
    };
  }
}
