package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads interleaved samples of any coding, a buffer at a time, as numbers on the 16-bit scale. */
final class SampleBlocks {
  private static final float FULL_SCALE = 32768;

  private final Payload payload;
  private final SampleCoding coding;
  private final int block;
  private final ByteBuffer data = ByteBuffer.allocate(1 << 14);
  private long start;
  private boolean sawExcess;
  private boolean sawNonNumber;

  SampleBlocks(Payload payload, SampleLayout layout) {
    this.payload = payload;
    this.coding = layout.coding();
    this.block = layout.block();
    data.order(layout.order());
  }

  /** Loads up to so many samples of every channel, and returns how many: 0 only at the end. */
  int load(int most) throws IOException {
    start = payload.input().position();
    int wanted = Math.min(most, data.capacity() / block);
    return payload.readBlocks(data.array(), wanted * block, block);
  }

  /** Returns a loaded sample. Both numbers count from 0. */
  float sample(int index, int channel) throws IOException {
    int at = index * block + channel * coding.bytes;
    float sample = coding.sample(data, at);
    return Math.abs(sample) <= FULL_SCALE ? sample : repair(sample, start + at);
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
