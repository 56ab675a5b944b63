package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;

/** Copies 16-bit PCM or G.711 that has its codec's rate into frames, adjacent channels in turn. */
final class VerbatimReader implements FrameReader {
  private final Payload payload;
  private final SampleLayout layout;
  private final Codec codec;
  private final int firstChannel;
  private final int lastChannel;
  private final byte[] bytes;
  private final ShortBuffer words;
  private int channel;
  private int count;

  VerbatimReader(Payload payload, SampleLayout layout, Codec codec, int first, int channels) {
    this.payload = payload;
    this.layout = layout;
    this.codec = codec;
    this.firstChannel = first;
    this.lastChannel = first + channels - 1;
    this.channel = first;
    this.bytes = new byte[codec.frameSamples() * layout.block()];
    this.words = ByteBuffer.wrap(bytes).order(layout.order()).asShortBuffer();
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    if (channel == firstChannel) {
      count = payload.readBlocks(bytes, bytes.length, layout.block());
    }
    int channels = layout.channels();
    short[] values = frame.set(codec, FrameType.SPEECH, count).values();
    if (!codec.isLinear()) {
      for (int i = 0; i < count; i++) {
        values[i] = (short) (bytes[i * channels + channel] & 0xFF);
      }
    } else if (channels == 1) {
      words.get(0, values, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = words.get(i * channels + channel);
      }
    }
    channel = channel == lastChannel ? firstChannel : channel + 1;
    return count > 0;
  }
}
