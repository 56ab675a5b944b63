package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.internal.format.ChannelSpread;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;

/** Gives the average of all channels. */
final class ChannelMixer implements SampleSource {
  private final SampleBlocks blocks;
  private final int channels;
  private final ChannelSpread spread = new ChannelSpread();

  ChannelMixer(SampleBlocks blocks, int channels) {
    this.blocks = blocks;
    this.channels = channels;
  }

  @Override
  public int read(float[] target, int offset, int length) throws IOException {
    int count = blocks.load(length);
    for (int i = 0; i < count; i++) {
      float sum = 0;
      float squares = 0;
      for (int channel = 0; channel < channels; channel++) {
        float sample = blocks.sample(i, channel);
        sum += sample;
        squares += sample * sample;
      }
      spread.add(channels, sum, squares);
      target[offset + i] = sum / (float) channels;
    }
    return count;
  }

  boolean channelsDiffer() {
    return spread.differ();
  }
}
