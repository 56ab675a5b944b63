package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.List;

/** Samples without a header. */
final class RawFormat implements Format {
  @Override
  public String name() {
    return "s16le";
  }

  @Override
  public Codec codec() {
    return Codec.PCM;
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) {
    byte[] bytes = new byte[Frame.MAX_BYTES];
    ShortBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    return AudioStream.only(
        Codec.PCM,
        "",
        frame -> {
          int count = input.read(bytes, 0, bytes.length) / 2;
          words.get(0, frame.set(Codec.PCM, FrameType.SPEECH, count).values(), 0, count);
          return count > 0;
        });
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    byte[] bytes = new byte[Frame.MAX_BYTES];
    ShortBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    return frame -> {
      words.put(0, frame.values(), 0, frame.size());
      output.write(bytes, 0, 2 * frame.size());
    };
  }
}
