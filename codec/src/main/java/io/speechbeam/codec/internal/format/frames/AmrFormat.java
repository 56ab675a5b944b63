package io.speechbeam.codec.internal.format.frames;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;
import java.util.List;

/** The storage format of RFC 4867 section 5. */
final class AmrFormat implements Format {
  static final String MAGIC = "#!AMR\n";

  private static final String MULTICHANNEL_MAGIC = "#!AMR_MC1.0\n";
  private static final int MULTICHANNEL_HEADER = 16;
  private static final int PROBED = 1024;

  @Override
  public String name() {
    return "amr";
  }

  @Override
  public Codec codec() {
    return Codec.AMR;
  }

  @Override
  public boolean recognizes(byte[] head) {
    String text = new String(head, 0, Math.min(head.length, MULTICHANNEL_HEADER), ISO_8859_1);
    return text.startsWith(MAGIC) || text.startsWith(MULTICHANNEL_MAGIC);
  }

  @Override
  public boolean holds(FrameType type) {
    return AmrStorage.holds(type);
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    String head = new String(input.peek(MULTICHANNEL_HEADER), ISO_8859_1);
    // Some messengers put an AMR header before their own.
    if (head.contains("#!SILK")) {
      throw input.refusal("SILK audio, which is not supported");
    }
    if (head.startsWith("#!AMR-WB")) {
      throw input.refusal("AMR-WB audio, which is not supported");
    }
    if (head.startsWith(MULTICHANNEL_MAGIC)) {
      int channels = channels(input, head);
      input.skip(MULTICHANNEL_HEADER);
      return AmrChannels.streams(input, channels, options.channel());
    }
    if (head.startsWith(MAGIC)) {
      input.skip(MAGIC.length());
    } else if (head.startsWith("#!AMR\r\n")) {
      throw input.refusal("an AMR file whose bytes were changed by a transfer in text mode");
    } else if (startsWithFrames(input)) {
      input.warnings().damage(0, "the #!AMR header is missing; the file starts with frames");
    } else {
      throw input.refusal("not an AMR-NB file: it does not start with #!AMR");
    }
    return AmrChannels.streams(input, 1, options.channel());
  }

  @Override
  public FrameWriter create(Output output, String streamName) throws IOException {
    output.write(MAGIC.getBytes(ISO_8859_1));
    byte[] bytes = new byte[AmrStorage.MAX_LENGTH];
    return frame -> output.write(bytes, 0, AmrStorage.format(frame, bytes, 0));
  }

  private static boolean startsWithFrames(Input input) throws IOException {
    try (Input head = Input.of(input.name(), input.peek(PROBED))) {
      AmrSync sync = new AmrSync(new Window(head, PROBED));
      return sync.load() > 0 && sync.confirms(0, AmrSync.AMONG_OTHER_DATA);
    }
  }

  private static int channels(Input input, String head) throws IOException {
    if (head.length() < MULTICHANNEL_HEADER) {
      throw input.refusal("the multichannel AMR header is cut off");
    }
    int channels = head.charAt(MULTICHANNEL_HEADER - 1) & 15;
    if (channels == 0) {
      // The count belongs in the last four bits, but is also found as a little-endian number.
      channels = head.charAt(MULTICHANNEL_MAGIC.length()) & 15;
    }
    if (channels == 0) {
      throw input.refusal("the multichannel AMR header gives 0 channels");
    }
    return channels;
  }
}
