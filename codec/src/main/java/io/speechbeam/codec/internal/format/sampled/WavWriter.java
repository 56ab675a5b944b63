package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.internal.fr.FrFrames;
import java.io.IOException;
import java.nio.ByteOrder;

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
  private final Codec codec;
  private final long largestRiff;
  private final SampleWriter sampleWriter;
  private final byte[] block = new byte[Wav49Block.BYTES];
  private Sizes sizes;
  private long dataStart;
  private long samples;

  WavWriter(Output output, Codec codec, long largestRiff) throws IOException {
    this.output = output;
    this.codec = codec;
    this.largestRiff = largestRiff;
    this.sampleWriter = new SampleWriter(output, ByteOrder.LITTLE_ENDIAN);
    this.sizes = output.isSeekable() ? Sizes.RIFF : Sizes.NOWHERE;
    output.write(WavHeader.riff(codec, SampleWriter.UNKNOWN, SampleWriter.UNKNOWN));
    this.dataStart = output.position();
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (codec == Codec.FR) {
      pack(frame.values());
    } else {
      sampleWriter.write(frame);
    }
    samples += frame.samples();
    if (sizes == Sizes.RIFF && output.position() > largestRiff) {
      sizes = makeRoomForRf64() ? Sizes.RF64 : Sizes.NOWHERE;
    }
  }

  @Override
  public void finish() throws IOException {
    if (codec == Codec.FR && samples % Wav49Block.SAMPLES != 0) {
      pack(FrFrames.silence());
    }
    if (sizes == Sizes.NOWHERE) {
      return; // Nor a padding byte, which would be taken for audio.
    }
    long size = output.position() - dataStart;
    if (size % 2 == 1) {
      output.write(0);
    }
    output.overwrite(
        0,
        sizes == Sizes.RF64
            ? WavHeader.rf64(codec, size, samples)
            : WavHeader.riff(codec, size, samples >> 32 == 0 ? samples : SampleWriter.UNKNOWN));
  }

  private void pack(short[] values) throws IOException {
    int half = samples % Wav49Block.SAMPLES == 0 ? 0 : 1;
    Wav49Block.pack(values, half, block);
    if (half == 1) {
      output.write(block);
    }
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
