package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;
import java.util.List;

/** Reads the full rate frames of a WAV file. */
final class Wav49Reader implements FrameReader {
  private final Payload payload;
  private final long declaredSamples;
  private final byte[] block = new byte[Wav49Block.BYTES];
  private final byte[] nextBlock = new byte[Wav49Block.BYTES];
  private int nextLength = -1;
  private int length;
  private long frames;

  private Wav49Reader(Payload payload, long declaredSamples) {
    this.payload = payload;
    this.declaredSamples = declaredSamples;
  }

  /** Returns the frames themselves, or PCM if they were made at another rate than 8 kHz. */
  static List<AudioStream> streams(
      Payload payload, long declaredSamples, int rate, ReadOptions options) {
    FrameReader reader = new Wav49Reader(payload, declaredSamples);
    String description = "GSM 06.10, " + rate + " Hz, mono";
    return rate == Codec.SAMPLE_RATE
        ? AudioStream.only(Codec.FR, description, reader)
        : AudioStream.only(
            PcmFrames.codec(rate, options),
            description,
            new PcmFrames(new Decoded(reader), rate, options));
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    int half = (int) (frames % 2);
    if (half == 0) {
      advance();
    }
    if (half == 0 ? length < Wav49Block.FIRST_FRAME_BYTES : !hasSecondFrame()) {
      return false;
    }
    Wav49Block.unpack(block, half, frame);
    frames++;
    return true;
  }

  /** The last block's second frame only fills the block, if the fact chunk ends in its first. */
  private boolean hasSecondFrame() {
    boolean last = nextLength < Wav49Block.FIRST_FRAME_BYTES;
    boolean filler = last && (declaredSamples + Frame.SAMPLES - 1) / Frame.SAMPLES == frames;
    return length == Wav49Block.BYTES && !filler;
  }

  private void advance() throws IOException {
    if (nextLength < 0) {
      fetch();
    }
    length = nextLength;
    System.arraycopy(nextBlock, 0, block, 0, length);
    fetch();
  }

  private void fetch() throws IOException {
    nextLength = payload.read(nextBlock, Wav49Block.BYTES);
    // SoX counts the byte that makes a chunk even as data.
    if (nextLength > 1 && nextLength < Wav49Block.BYTES) {
      payload.reportCutOff(nextLength, "GSM block");
    }
  }

  private static final class Decoded implements SampleSource {
    private final FrameReader reader;
    private final Decoder decoder = Codec.FR.newDecoder();
    private final Frame frame = new Frame();
    private final short[] pcm = new short[Frame.SAMPLES];
    private int next = Frame.SAMPLES;

    Decoded(FrameReader reader) {
      this.reader = reader;
    }

    @Override
    public int read(float[] target, int offset, int length) throws IOException {
      if (next == Frame.SAMPLES && reader.read(frame)) {
        decoder.decode(frame, pcm);
        next = 0;
      }
      int count = Math.min(length, Frame.SAMPLES - next);
      for (int i = 0; i < count; i++) {
        target[offset + i] = pcm[next++];
      }
      return count;
    }
  }
}
