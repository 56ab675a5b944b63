package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.internal.fr.FrFrames;
import java.io.IOException;

/** Writes full rate frames two to a block, and fills the last block with a frame of silence. */
final class Wav49Writer implements FrameWriter {
  private final Output output;
  private final byte[] block = new byte[Wav49Block.BYTES];
  private int half;

  Wav49Writer(Output output) {
    this.output = output;
  }

  @Override
  public void write(Frame frame) throws IOException {
    pack(frame.values());
  }

  @Override
  public void finish() throws IOException {
    if (half == 1) {
      pack(FrFrames.silence());
    }
  }

  private void pack(short[] values) throws IOException {
    Wav49Block.pack(values, half, block);
    if (half == 1) {
      output.write(block);
    }
    half = 1 - half;
  }
}
