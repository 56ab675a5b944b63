package io.speechbeam.codec.internal.format.sampled;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** NIST SPHERE, the format of the LDC's speech corpora, where it is not compressed. */
final class SphereFormat implements InterleavedFormat {
  private static final int WRITTEN_HEADER = 1024;

  @Override
  public String name() {
    return "sphere";
  }

  @Override
  public List<String> extensions() {
    return List.of("sph", "sphere", "nist");
  }

  @Override
  public Codec codec() {
    return Codec.PCM;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return Magic.at(head, 0, SphereHeader.MAGIC);
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    SphereHeader header = SphereHeader.read(input);
    SampleCoding coding = coding(input, header);
    long channels = header.number("channel_count", 1);
    if (channels > 1 && header.text("channels_interleaved", "true").equals("false")) {
      throw input.refusal("SPHERE whose channels are not interleaved is not supported");
    }
    long rate = header.number("sample_rate", -1);
    if (rate < 0) {
      throw input.refusal("the SPHERE header has no sample_rate");
    }
    SampleLayout layout =
        SampleLayout.checked(input, coding, order(input, header, coding), channels, rate);
    long count = header.number("sample_count", -1);
    // Some corpora count the samples of all channels together.
    boolean toTheEnd = count < 0 || count * coding.bytes == input.size() - input.position();
    return layout.streams(
        new Payload(input, toTheEnd ? Payload.TO_THE_END : count * layout.block()), options);
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) {
    return new HeaderWriter(
        output,
        Codec.PCM,
        (rate, size) -> header(rate, channels, size),
        new SampleWriter(output, ByteOrder.LITTLE_ENDIAN, channels));
  }

  private static SampleCoding coding(Input input, SphereHeader header) throws IOException {
    String byteFormat = header.text("sample_byte_format", "");
    long bytes = header.number("sample_n_bytes", 0);
    // The oldest corpora name no coding, and their samples of one byte are mu-law.
    String name = header.text("sample_coding", bytes == 1 ? "ulaw" : "pcm");
    if (name.contains("shorten") || Magic.at(input.peek(4), 0, "ajkg")) {
      throw input.unsupported(
          "SPHERE compressed with shorten is not supported; sph2pipe expands it");
    }
    if (byteFormat.contains("shortpack")) {
      throw input.refusal("SPHERE compressed with shortpack is not supported");
    }
    SampleCoding coding =
        switch (name) {
          case "pcm" -> SampleCoding.signed(bytes == 0 ? 2 : bytes);
          case "ulaw", "mu-law", "mulaw" -> SampleCoding.MU_LAW;
          case "alaw", "a-law" -> SampleCoding.A_LAW;
          default -> throw input.refusal("the SPHERE coding '" + name + "' is not supported");
        };
    if (coding == null) {
      throw input.refusal("SPHERE samples of " + bytes + " bytes are not supported");
    }
    return coding;
  }

  private static ByteOrder order(Input input, SphereHeader header, SampleCoding coding)
      throws FormatException {
    String format = header.text("sample_byte_format", "");
    if (coding.bytes == 1 || List.of("01", "012", "0123").contains(format)) {
      return ByteOrder.LITTLE_ENDIAN;
    }
    if (List.of("10", "210", "3210").contains(format)) {
      return ByteOrder.BIG_ENDIAN;
    }
    throw input.refusal("the SPHERE sample_byte_format '" + format + "' names no known byte order");
  }

  private static byte[] header(int rate, int channels, long size) {
    String text =
        SphereHeader.MAGIC
            + "\n   "
            + WRITTEN_HEADER
            + (size == HeaderWriter.UNKNOWN ? "" : "\nsample_count -i " + size / 2 / channels)
            + """

            sample_n_bytes -i 2
            channel_count -i %s
            sample_byte_format -s2 01
            sample_rate -i %s
            sample_coding -s3 pcm
            end_head
            """
                .formatted(channels, rate);
    return (text + " ".repeat(WRITTEN_HEADER - text.length())).getBytes(US_ASCII);
  }
}
