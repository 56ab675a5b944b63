package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;

/** Copies one channel of 8 kHz 16-bit PCM or G.711 into frames. */
final class VerbatimReader implements FrameReader {
  private final Payload payload;
  private final SampleLayout layout;
  private final int channelIndex;
  private final byte[] bytes;
  private final ShortBuffer words;

  VerbatimReader(Payload payload, SampleLayout layout, int channel) {
    this.payload = payload;
    this.layout = layout;
    this.channelIndex = channel - 1;
    this.bytes = new byte[Frame.SAMPLES * layout.block()];
    this.words = ByteBuffer.wrap(bytes).order(layout.order()).asShortBuffer();
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    int count = payload.readBlocks(bytes, bytes.length, layout.block());
    int channels = layout.channels();
    short[] values = frame.set(layout.coding().codec(), FrameType.SPEECH, count).values();
    if (layout.coding() != SampleCoding.SIGNED_16) {
      for (int i = 0; i < count; i++) {
        values[i] = (short) (bytes[i * channels + channelIndex] & 0xFF);
      }
    } else if (channels == 1) {
      words.get(0, values, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = words.get(i * channels + channelIndex);
      }
    }
    return count > 0;
  }
}
