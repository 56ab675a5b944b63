package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import java.util.List;

/** G.722 at 64 kbit/s, a byte for two samples, as Asterisk and FFmpeg store it. */
final class G722Format implements MonoFormat {
  private static final int FRAME_BYTES = Frame.SAMPLES;

  @Override
  public String name() {
    return "g722";
  }

  @Override
  public List<String> extensions() {
    return List.of("g722", "722");
  }

  @Override
  public Codec codec() {
    return Codec.G722;
  }

  @Override
  public List<AudioStream> stream(Input input, ReadOptions options) {
    byte[] bytes = new byte[FRAME_BYTES];
    return AudioStream.only(
        Codec.G722,
        "",
        frame -> {
          int count = input.read(bytes, 0, FRAME_BYTES);
          short[] codes = frame.set(Codec.G722, FrameType.SPEECH, count).values();
          for (int i = 0; i < count; i++) {
            codes[i] = (short) (bytes[i] & 0xFF);
          }
          return count > 0;
        });
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    byte[] bytes = new byte[FRAME_BYTES];
    return frame -> {
      short[] codes = frame.values();
      int count = frame.size();
      for (int i = 0; i < count; i++) {
        bytes[i] = (byte) codes[i];
      }
      output.write(bytes, 0, count);
    };
  }
}
