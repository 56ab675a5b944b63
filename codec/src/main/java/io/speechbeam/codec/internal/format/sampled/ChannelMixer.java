package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Gives one channel of interleaved samples, or the average of all. */
final class ChannelMixer implements SampleSource {
  private static final float FULL_SCALE = 32768;

  private final Payload payload;
  private final SampleCoding coding;
  private final int block;
  private final int firstChannel;
  private final int channels;
  private final ByteBuffer data = ByteBuffer.allocate(1 << 14);
  private boolean sawExcess;
  private boolean sawNonNumber;

  ChannelMixer(Payload payload, SampleLayout layout, int channel) {
    this.payload = payload;
    this.coding = layout.coding();
    this.block = layout.block();
    this.firstChannel = channel == ReadOptions.MIX ? 0 : channel - 1;
    this.channels = channel == ReadOptions.MIX ? layout.channels() : 1;
    data.order(layout.order());
  }

  @Override
  public int read(float[] target, int offset, int length) throws IOException {
    long start = payload.input().position();
    int wanted = Math.min(length, data.capacity() / block);
    int count = payload.readBlocks(data.array(), wanted * block, block);
    for (int i = 0; i < count; i++) {
      float sum = 0;
      for (int channel = firstChannel; channel < firstChannel + channels; channel++) {
        int at = i * block + channel * coding.bytes;
        float sample = coding.sample(data, at);
        sum += Math.abs(sample) <= FULL_SCALE ? sample : repair(sample, start + at);
      }
      target[offset + i] = sum / (float) channels;
    }
    return count;
  }

  /** Only floating-point samples can be out of range. The first of each kind is reported. */
  private float repair(float sample, long position) throws IOException {
    Warnings warnings = payload.input().warnings();
    if (Float.isFinite(sample)) {
      if (!sawExcess) {
        sawExcess = true;
        warnings.note("samples beyond full scale are clipped, the first at byte " + position);
      }
      return Math.copySign(FULL_SCALE, sample);
    }
    if (!sawNonNumber) {
      sawNonNumber = true;
      warnings.damage(position, "a sample is not a finite number; all such are read as silence");
    }
    return 0;
  }
}
