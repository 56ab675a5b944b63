package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.ChannelChoice;
import io.speechbeam.codec.internal.format.PcmFrames;
import java.io.IOException;
import java.util.List;

/** Reads the full rate frames of a WAV file. */
final class Wav49Reader implements FrameReader {
  private static final int PROBED = 2048;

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

  /** Returns the stream of a file whose tag is that of GSM 06.10. */
  static List<AudioStream> streams(
      Input input, WavChunks chunks, WavEncoding encoding, ReadOptions options) throws IOException {
    if (encoding.channels() != 1) {
      throw input.refusal(
          "GSM 06.10 in a WAV file must have one channel, not " + encoding.channels());
    }
    int rate = PcmFrames.checkedRate(input, encoding.rate());
    ChannelChoice.of(input, options, 1);
    checkBlocks(input, encoding.blockAlign(), chunks.dataSize());
    FrameReader reader = new Wav49Reader(chunks.payload(), chunks.samples());
    return CodedAudio.atRate(Codec.FR, reader, "GSM 06.10, ", rate, options);
  }

  /** Any bits decode as GSM, so data in another packing would become loud noise unnoticed. */
  private static void checkBlocks(Input input, int declared, long dataSize) throws IOException {
    if (hasSignatures(input.peek((int) Math.min(dataSize == 0 ? PROBED : dataSize, PROBED)))) {
      throw input.refusal(
          "its GSM frames have 33 bytes each, as in a .gsm file, where WAV has two in 65 bytes;"
              + " without its header of "
              + input.position()
              + " bytes it can be read as gsm");
    }
    if (declared <= 1 || declared % Wav49Block.BYTES == 0) {
      return;
    }
    String what = "its header gives GSM blocks of " + declared + " bytes, where WAV has 65";
    if (dataSize % Wav49Block.BYTES > 1 || dataSize % declared == 0) {
      throw input.refusal(what);
    }
    input.warnings().damage(what + "; the size of the data shows that the header is wrong");
  }

  /** Returns whether nearly every 33rd byte starts with the signature of a stored frame. */
  private static boolean hasSignatures(byte[] data) {
    int frames = data.length / Wav49Block.FIRST_FRAME_BYTES;
    int signed = 0;
    for (int i = 0; i < frames; i++) {
      signed += (data[i * Wav49Block.FIRST_FRAME_BYTES] & 0xF0) == 0xD0 ? 1 : 0;
    }
    return frames >= 4 && 10 * signed >= 9 * frames;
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
    nextLength = payload.read(nextBlock, 0, Wav49Block.BYTES);
    // SoX counts the byte that makes a chunk even as data.
    if (nextLength > 1 && nextLength < Wav49Block.BYTES) {
      payload.reportCutOff(nextLength, "GSM block");
    }
  }
}
