package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import java.io.IOException;

/**
 * Writes a WAV file. Many programs assume the plain header, so no room is kept for RF64's: when a
 * file outgrows 32-bit sizes, which takes 74 hours of PCM, its audio is moved once to make it.
 */
final class WavWriter implements FrameWriter {
  /** Leaves room for one more frame, and stays below the sizes that mean "unknown". */
  static final long LARGEST_RIFF = 0xFFFE0000L;

  private static final int MOVED_AT_ONCE = 1 << 20;

  /** Where the sizes are. */
  private enum Sizes {
    RIFF,
    RF64,
    NOWHERE
  }

  private final Output output;
  private final FrameWriter audio;
  private final long largestRiff;
  private WavHeader header;
  private Sizes sizes;
  private long dataStart = -1;
  private long frames;

  /** Puts a header before what {@code audio} writes. The first frame may change its rate. */
  WavWriter(Output output, WavHeader header, FrameWriter audio, long largestRiff) {
    this.output = output;
    this.header = header;
    this.audio = audio;
    this.largestRiff = largestRiff;
    this.sizes = output.isSeekable() ? Sizes.RIFF : Sizes.NOWHERE;
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (dataStart < 0) {
      header = new WavHeader(frame.codec(), header.channels());
      start();
    }
    audio.write(frame);
    frames++;
    if (sizes == Sizes.RIFF && output.position() > largestRiff) {
      sizes = makeRoomForRf64() ? Sizes.RF64 : Sizes.NOWHERE;
    }
  }

  @Override
  public void finish() throws IOException {
    if (dataStart < 0) {
      start();
    }
    audio.finish();
    if (sizes == Sizes.NOWHERE) {
      return; // Nor a padding byte, which would be taken for audio.
    }
    long size = output.position() - dataStart;
    if (size % 2 == 1) {
      output.write(0);
    }
    // A frame that only fills the last GSM block is not counted.
    long samples = header.codec() == Codec.FR ? frames * Frame.SAMPLES : header.samplesIn(size);
    output.overwrite(
        0,
        sizes == Sizes.RF64
            ? header.rf64(size, samples)
            : header.riff(size, samples >> 32 == 0 ? samples : HeaderWriter.UNKNOWN));
  }

  private void start() throws IOException {
    output.write(header.riff(HeaderWriter.UNKNOWN, HeaderWriter.UNKNOWN));
    dataStart = output.position();
  }

  /** Moves the audio, last part first. Returns false if the file cannot be read back. */
  private boolean makeRoomForRf64() throws IOException {
    if (!output.readBack(0, new byte[1])) {
      return false;
    }
    long end = output.position();
    output.write(new byte[WavHeader.DS64_CHUNK]);
    byte[] part = new byte[MOVED_AT_ONCE];
    while (end > dataStart) {
      if (end - dataStart < part.length) {
        part = new byte[(int) (end - dataStart)];
      }
      end -= part.length;
      output.readBack(end, part);
      output.overwrite(end + WavHeader.DS64_CHUNK, part);
    }
    dataStart += WavHeader.DS64_CHUNK;
    return true;
  }
}
