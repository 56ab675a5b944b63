package io.speechbeam.codec.internal.format.frames;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The storage format of RFC 4867 section 5. */
final class AmrFormat implements Format {
  private static final byte[] MAGIC = "#!AMR\n".getBytes(US_ASCII);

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
    return Arrays.equals(MAGIC, Arrays.copyOf(head, MAGIC.length));
  }

  @Override
  public boolean holds(FrameType type) {
    return AmrStorage.holds(type);
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    if (!recognizes(input.peek(MAGIC.length))) {
      throw input.refusal("not an AMR-NB file: it does not start with #!AMR");
    }
    input.skip(MAGIC.length);
    byte[] bytes = new byte[AmrStorage.MAX_LENGTH];
    return AudioStream.only(
        Codec.AMR,
        "",
        frame -> {
          int header = input.read();
          if (header < 0) {
            return false;
          }
          int length = AmrStorage.length(header);
          bytes[0] = (byte) header;
          if (length < 0 || input.read(bytes, 1, length - 1) < length - 1) {
            throw input.refusal("damaged at byte " + input.position());
          }
          AmrStorage.parse(bytes, 0, frame);
          return true;
        });
  }

  @Override
  public FrameWriter create(Output output, String streamName) throws IOException {
    output.write(MAGIC);
    byte[] bytes = new byte[AmrStorage.MAX_LENGTH];
    return frame -> output.write(bytes, 0, AmrStorage.format(frame, bytes, 0));
  }
}
