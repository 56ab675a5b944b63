package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.IntConsumer;

/**
 * The mean of the smallest 95 % of any number of values, in bounded memory. Values are spooled as
 * floats, and the largest one that counts is found a byte at a time.
 */
final class TrimmedMean implements Closeable {
  private static final int CHUNK = 1 << 12;

  /** Each key takes the place of two samples. */
  private final SampleStore keys = new SampleStore(Codec.SAMPLE_RATE, 1 << 15);

  private final short[] halves = new short[2];

  void add(double value) throws IOException {
    int key = keyOf((float) value);
    halves[0] = (short) (key >> 16);
    halves[1] = (short) key;
    keys.append(halves, 0, 2);
  }

  double mean() throws IOException {
    long count = keys.length() / 2;
    long kept = (long) Math.rint(0.95 * count);
    long ties = kept;
    int limit = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
      long[] histogram = histogram(limit, shift);
      int digit = 0;
      while (ties > histogram[digit]) {
        ties -= histogram[digit++];
      }
      limit |= digit << shift;
    }
    return (sumBelow(limit) + (double) ties * valueOf(limit)) / kept;
  }

  @Override
  public void close() throws IOException {
    keys.close();
  }

  /** Counts the byte at {@code shift} of the keys whose higher bytes are those of the prefix. */
  private long[] histogram(int prefix, int shift) throws IOException {
    long[] counts = new long[256];
    forEach(
        key -> {
          int digit = (key ^ prefix) >>> shift;
          if (digit >>> 8 == 0) {
            counts[digit]++;
          }
        });
    return counts;
  }

  private double sumBelow(int limit) throws IOException {
    double[] sum = {0};
    forEach(key -> sum[0] += Integer.compareUnsigned(key, limit) < 0 ? valueOf(key) : 0);
    return sum[0];
  }

  private void forEach(IntConsumer action) throws IOException {
    short[] chunk = new short[CHUNK];
    for (long at = 0; at < keys.length(); at += CHUNK) {
      int count = (int) Math.min(CHUNK, keys.length() - at);
      keys.read(at, chunk, count);
      for (int i = 0; i < count; i += 2) {
        action.accept(chunk[i] << 16 | (chunk[i + 1] & 0xFFFF));
      }
    }
  }

  /** Returns bits whose unsigned order is the order of the values. */
  private static int keyOf(float value) {
    int bits = Float.floatToIntBits(value);
    return bits < 0 ? ~bits : bits | Integer.MIN_VALUE;
  }

  private static double valueOf(int key) {
    return Float.intBitsToFloat(key < 0 ? key & Integer.MAX_VALUE : ~key);
  }
}
