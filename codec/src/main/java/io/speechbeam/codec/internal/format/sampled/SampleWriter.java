package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.LongFunction;

/** Writes frames of PCM or G.711 as bare samples. */
final class SampleWriter implements FrameWriter {
  /** What a header is told in place of a length that is not known. */
  static final long UNKNOWN = -1;

  private final Output output;
  private final byte[] bytes = new byte[Frame.MAX_BYTES];
  private final ShortBuffer words;

  SampleWriter(Output output, ByteOrder order) {
    this.output = output;
    this.words = ByteBuffer.wrap(bytes).order(order).asShortBuffer();
  }

  /**
   * Starts a file with a header of constant length, which is made from the number of audio bytes:
   * first from {@link #UNKNOWN}, and at the end, except on a pipe, from the real one.
   */
  static FrameWriter afterHeader(Output output, ByteOrder order, LongFunction<byte[]> header)
      throws IOException {
    output.write(header.apply(UNKNOWN));
    long start = output.position();
    SampleWriter samples = new SampleWriter(output, order);
    return new FrameWriter() {
      @Override
      public void write(Frame frame) throws IOException {
        samples.write(frame);
      }

      @Override
      public void finish() throws IOException {
        if (output.isSeekable()) {
          output.overwrite(0, header.apply(output.position() - start));
        }
      }
    };
  }

  @Override
  public void write(Frame frame) throws IOException {
    short[] values = frame.values();
    if (frame.codec() == Codec.PCM) {
      words.put(0, values, 0, frame.size());
      output.write(bytes, 0, 2 * frame.size());
      return;
    }
    for (int i = 0; i < frame.size(); i++) {
      bytes[i] = (byte) values[i];
    }
    output.write(bytes, 0, frame.size());
  }
}
