package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.RadioLink;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.ChannelChoice;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A file that is nothing but frames of one length.
 *
 * @param transmitted whether it is a transmitter's sequence, which is read through a {@link
 *     RadioLink}
 */
public record FixedFrameFormat(String name, Codec codec, FrameSyntax syntax, boolean transmitted)
    implements Format {
  /** How many frames decide whether a file with a bad first frame is in this format at all. */
  private static final int PROBED_FRAMES = 50;

  @Override
  public boolean holds(FrameType type) {
    return syntax.holds(type);
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    ChannelChoice.of(input, options, 1);
    refuseIfForeign(input);
    FrameReader reader = new FixedFrameReader(input, codec, syntax);
    return AudioStream.only(codec, "", transmitted ? received(reader) : reader);
  }

  private FrameReader received(FrameReader transmitter) {
    RadioLink link = new RadioLink(codec);
    return frame -> {
      boolean more = transmitter.read(frame);
      if (more) {
        link.send(frame);
      }
      return more;
    };
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    byte[] bytes = new byte[syntax.length()];
    return frame -> {
      Arrays.fill(bytes, (byte) 0);
      syntax.format(frame, bytes, 0);
      output.write(bytes);
    };
  }

  private void refuseIfForeign(Input input) throws IOException {
    int length = syntax.length();
    byte[] head = input.peek(PROBED_FRAMES * length);
    if (head.length == 0) {
      input.warnings().damage(0, "the file is empty");
      return;
    }
    if (head.length < length) {
      throw input.refusal(
          "frame 0 is cut off: " + head.length + " of the " + length + " bytes of " + name);
    }
    Frame frame = new Frame();
    String problem = syntax.parse(head, 0, frame);
    if (problem == null) {
      return;
    }
    int frames = head.length / length;
    int valid = 0;
    for (int i = 1; i < frames; i++) {
      valid += syntax.parse(head, i * length, frame) == null ? 1 : 0;
    }
    if (2 * valid < frames) {
      throw input.refusal("not in the format " + name + ": frame 0 " + problem);
    }
  }
}
