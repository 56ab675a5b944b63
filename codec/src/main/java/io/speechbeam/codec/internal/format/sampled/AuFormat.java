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
import io.speechbeam.codec.internal.format.CodecChoice;
import io.speechbeam.codec.internal.format.FormatFamily;
import io.speechbeam.codec.internal.format.Magic;
import io.speechbeam.codec.internal.format.voip.VoipFormats;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sun and NeXT audio: six 32-bit words (magic, data offset, data size, encoding, rate, channels),
 * an annotation and the samples. All is big-endian, or all little-endian if the magic is reversed.
 */
record AuFormat(String name, Codec codec) implements InterleavedFormat, FormatFamily, CodecChoice {
  static final AuFormat PCM = new AuFormat("au", Codec.PCM);
  static final AuFormat G722 = new AuFormat("au-g722", Codec.G722);

  private static final int FIELDS = 24;

  /** With the annotation of eight bytes that the format requires at least. */
  private static final int WRITTEN_HEADER = 32;

  private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;
  private static final int LINEAR_16 = 3;
  private static final int G726_32 = 23;
  private static final int G722_64 = 24;
  private static final int G726_24 = 25;
  private static final int G726_40 = 26;

  /** FFmpeg's own encoding for G.726 at 16 kbit/s: the characters {@code 7262}. */
  private static final int G726_16 = 0x37323632;

  @Override
  public List<String> extensions() {
    return List.of("au", "snd");
  }

  @Override
  public @Nullable Format inCodec(Codec other) {
    return other == Codec.G722 ? G722 : null;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return Magic.at(head, 0, ".snd") || Magic.at(head, 0, "dns.");
  }

  @Override
  public Member openMember(Input input, ReadOptions options) throws IOException {
    return read(input, options, UnaryOperator.identity());
  }

  /** Opens a file, and lets the caller change how its bare samples are described. */
  Member read(Input input, ReadOptions options, UnaryOperator<SampleLayout> describe)
      throws IOException {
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
    int encoding = fields.getInt(12);
    long rate = Integer.toUnsignedLong(fields.getInt(16));
    long channels = Integer.toUnsignedLong(fields.getInt(20));
    if (offset < FIELDS) {
      input.warnings().damage(4, "the data offset, " + offset + ", lies inside the header");
      offset = FIELDS;
    }
    if (input.skip(offset) < offset) {
      throw input.refusal("the file ends before its audio data, which should start at " + offset);
    }
    Payload payload = new Payload(input, size == UNKNOWN_SIZE ? Payload.TO_THE_END : size);
    Format raw =
        switch (encoding) {
          case G722_64 -> VoipFormats.g722();
          case G726_16 -> VoipFormats.g726(2, false);
          case G726_24 -> VoipFormats.g726(3, false);
          case G726_32 -> VoipFormats.g726(G726Width.underG721(input, size), false);
          case G726_40 -> VoipFormats.g726(5, false);
          default -> null;
        };
    List<AudioStream> streams =
        raw != null
            ? CodedAudio.mono(raw, payload.asInput(), channels, rate, options)
            : describe
                .apply(SampleLayout.checked(input, coding(input, encoding), order, channels, rate))
                .streams(payload, options);
    return new Member(encoding == G722_64 ? G722 : PCM, streams);
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) throws IOException {
    int encoding = codec == Codec.G722 ? G722_64 : LINEAR_16;
    return new HeaderWriter(
        output,
        codec,
        (rate, size) -> header(encoding, rate, channels, size),
        codec == Codec.G722
            ? VoipFormats.g722().create(output, streamName)
            : new SampleWriter(output, ByteOrder.BIG_ENDIAN, channels));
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
      default -> throw input.refusal("AU encoding " + encoding + " is not supported");
    };
  }
}
