package io.speechbeam.codec.internal.format.frames;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.CodecChoice;
import io.speechbeam.codec.internal.format.FormatFamily;
import io.speechbeam.codec.internal.format.Magic;
import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The storage format of RFC 4867 section 5. Each band's format writes its own, and reads both. */
record AmrFormat(AmrBand band) implements FormatFamily, CodecChoice {
  /** RFC 3551 section 4.1, to which the format refers, gives an order to so many channels. */
  private static final int MAX_WRITTEN_CHANNELS = 6;

  private static final int LONGEST_HEADER = 19;
  private static final int PROBED = 2048;

  /** Fewer frames than this can be a chain in either band by chance. */
  private static final int TELLING_FRAMES = 3;

  @Override
  public String name() {
    return band.codec().id();
  }

  @Override
  public List<String> extensions() {
    return band == AmrBand.WIDE ? List.of("awb", "amr-wb", "amrwb") : List.of("amr");
  }

  @Override
  public Codec codec() {
    return band.codec();
  }

  @Override
  public @Nullable Format inCodec(Codec codec) {
    return codec == Codec.AMR_WB ? new AmrFormat(AmrBand.WIDE) : null;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return Magic.at(head, 0, band.magic()) || Magic.at(head, 0, band.multichannelMagic());
  }

  @Override
  public boolean holds(FrameType type) {
    return band.holds(type);
  }

  @Override
  public Member openMember(Input input, ReadOptions options) throws IOException {
    byte[] head = input.peek(LONGEST_HEADER);
    // Some messengers put an AMR header before their own.
    if (Magic.within(head, "#!SILK")) {
      throw input.refusal("SILK audio, which is not supported");
    }
    if (Magic.at(head, 0, "#!AMR\r\n") || Magic.at(head, 0, "#!AMR-WB\r\n")) {
      throw input.refusal("an AMR file whose bytes were changed by a transfer in text mode");
    }
    for (AmrBand found : AmrBand.values()) {
      AmrFormat format = new AmrFormat(found);
      if (format.recognizes(head)) {
        int channels = format.readHeader(input, head);
        format.refuseOtherFrames(input);
        return format.member(input, channels, options);
      }
    }
    for (AmrBand found : List.of(band, band.other())) {
      if (startsWithFrames(input, found)) {
        String magic = found.magic().strip();
        input
            .warnings()
            .damage(0, "the " + magic + " header is missing; the file starts with frames");
        return new AmrFormat(found).member(input, 1, options);
      }
    }
    refuseInterfaceFormat(input);
    throw input.refusal(
        "not an " + codec().title() + " file: it does not start with " + band.magic().strip());
  }

  @Override
  public FrameWriter create(Output output, String streamName) throws IOException {
    return create(output, streamName, 1);
  }

  @Override
  public int maxChannels() {
    return MAX_WRITTEN_CHANNELS;
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) throws IOException {
    String header =
        channels == 1 ? band.magic() : band.multichannelMagic() + "\0\0\0" + (char) channels;
    output.write(header.getBytes(ISO_8859_1));
    byte[] bytes = new byte[AmrBand.MAX_LENGTH];
    return frame -> output.write(bytes, 0, band.format(frame, bytes, 0));
  }

  private Member member(Input input, int channels, ReadOptions options) throws IOException {
    return new Member(this, FrameFormats.amrStreams(input, band, channels, options));
  }

  /** Moves past the header, and returns the number of channels. */
  private int readHeader(Input input, byte[] head) throws IOException {
    if (Magic.at(head, 0, band.magic())) {
      input.skip(band.magic().length());
      return 1;
    }
    int field = band.multichannelMagic().length();
    if (input.skip((long) field + Integer.BYTES) < field + Integer.BYTES) {
      throw input.refusal("the multichannel AMR header is cut off");
    }
    // The count belongs in the last four bits, but is also found as a little-endian number.
    int channels = (head[field + 3] & 15) != 0 ? head[field + 3] & 15 : head[field] & 15;
    if (channels == 0) {
      throw input.refusal("the multichannel AMR header gives 0 channels");
    }
    return channels;
  }

  /** Programs that put a header before what a phone or an RTP stream gave them can be wrong. */
  private void refuseOtherFrames(Input input) throws IOException {
    byte[] head = input.peek(PROBED);
    if (chainedFrames(head, band) >= 0) {
      return;
    }
    if (chainedFrames(head, band.other()) >= TELLING_FRAMES) {
      throw input.refusal(
          "its header says %s, but its frames are %s; it can be read if its first line is %s"
              .formatted(
                  codec().title(), band.other().codec().title(), band.other().magic().strip()));
    }
    refuseInterfaceFormat(input);
  }

  /** Returns how many frames with bits there are if each leads to the next, and -1 if not. */
  static int chainedFrames(byte[] head, AmrBand assumed) {
    int frames = 0;
    for (int at = 0; at < head.length; ) {
      int length = assumed.length(head[at] & 0xFF);
      if (length < 0) {
        return -1;
      }
      at += length;
      // A blank stretch is a chain of frames that are marked as bad.
      frames += length > 1 && (head[at - length] & AmrBand.INTACT) != 0 ? 1 : 0;
    }
    return frames;
  }

  private static void refuseInterfaceFormat(Input input) throws IOException {
    String name = AmrInterfaceFormat.find(input.peek(PROBED));
    if (name != null) {
      throw input.refusal("it is " + name + ", which is not supported");
    }
  }

  private static boolean startsWithFrames(Input input, AmrBand assumed) throws IOException {
    try (Input head = Input.of(input.name(), input.peek(PROBED))) {
      AmrSync sync = new AmrSync(new Window(head, PROBED), assumed);
      return sync.load() > 0 && sync.confirms(0, AmrSync.AMONG_OTHER_DATA);
    }
  }
}
