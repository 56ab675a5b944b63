package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import java.io.IOException;

/**
 * Writes a header of constant length, and then the audio. The header waits for the first frame,
 * which tells the rate, and is written again at the end with the length, except on a pipe.
 */
final class HeaderWriter implements FrameWriter {
  /** What a header is told in place of a length that is not known. */
  static final long UNKNOWN = -1;

  /** Makes a header. */
  @FunctionalInterface
  interface Header {
    /** Returns it for so many bytes of audio, which may be {@link #UNKNOWN}. */
    byte[] of(int rate, long size);
  }

  private final Output output;
  private final Header header;
  private final FrameWriter audio;
  private int rate;
  private long audioStart = -1;

  /** The codec gives the rate of a file that gets no frame. */
  HeaderWriter(Output output, Codec codec, Header header, FrameWriter audio) {
    this.output = output;
    this.header = header;
    this.audio = audio;
    this.rate = codec.sampleRate();
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (audioStart < 0) {
      rate = frame.codec().sampleRate();
      start();
    }
    audio.write(frame);
  }

  @Override
  public void finish() throws IOException {
    if (audioStart < 0) {
      start();
    }
    audio.finish();
    if (output.isSeekable()) {
      output.overwrite(0, header.of(rate, output.position() - audioStart));
    }
  }

  private void start() throws IOException {
    output.write(header.of(rate, UNKNOWN));
    audioStart = output.position();
  }
}
