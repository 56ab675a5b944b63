package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.internal.format.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/**
 * The mean of the smallest 95 % of any number of values, in bounded memory. Values are spooled as
 * floats, and the largest one that counts is found a byte at a time.
 */
final class TrimmedMean implements Closeable {
  private static final int CHUNK = 1 << 13;

  private final Spool keys = new Spool(1 << 16);
  private final ByteBuffer staged = ByteBuffer.allocate(Integer.BYTES);

  void add(double value) throws IOException {
    keys.append(staged.putInt(0, keyOf((float) value)).array(), 0, Integer.BYTES);
  }

  double mean() throws IOException {
    long count = keys.size() / Integer.BYTES;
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
    for (long at = 0; at < keys.size(); at += CHUNK) {
      ByteBuffer chunk = keys.read(at, (int) Math.min(CHUNK, keys.size() - at));
      while (chunk.hasRemaining()) {
        action.accept(chunk.getInt());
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
