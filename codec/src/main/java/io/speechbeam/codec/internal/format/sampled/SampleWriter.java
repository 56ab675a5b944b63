package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;

/** Writes frames of PCM or G.711 as bare samples, those of several channels interleaved. */
final class SampleWriter implements FrameWriter {
  private static final byte A_LAW_SILENCE = (byte) 0xD5;
  private static final byte MU_LAW_SILENCE = (byte) 0xFF;

  private final Output output;
  private final int channels;
  private final byte[] bytes;
  private final ShortBuffer words;
  private int channel;

  /** The samples in the longest frame of this turn of the channels. */
  private int longest;

  SampleWriter(Output output, ByteOrder order, int channels) {
    this.output = output;
    this.channels = channels;
    this.bytes = new byte[Frame.MAX_BYTES * channels];
    this.words = ByteBuffer.wrap(bytes).order(order).asShortBuffer();
  }

  @Override
  public void write(Frame frame) throws IOException {
    Codec codec = frame.codec();
    short[] values = frame.values();
    int size = frame.size();
    if (channel == 0 && channels > 1) {
      // One side of a call may end within a frame that the other fills.
      Arrays.fill(
          bytes, codec.isLinear() ? 0 : codec == Codec.ALAW ? A_LAW_SILENCE : MU_LAW_SILENCE);
    }
    if (!codec.isLinear()) {
      for (int i = 0; i < size; i++) {
        bytes[i * channels + channel] = (byte) values[i];
      }
    } else if (channels == 1) {
      words.put(0, values, 0, size);
    } else {
      for (int i = 0; i < size; i++) {
        words.put(i * channels + channel, values[i]);
      }
    }
    longest = Math.max(longest, size);
    if (++channel == channels) {
      output.write(bytes, 0, longest * channels * (codec.isLinear() ? Short.BYTES : 1));
      channel = 0;
      longest = 0;
    }
  }
}
