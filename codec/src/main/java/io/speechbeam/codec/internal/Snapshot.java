package io.speechbeam.codec.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The stored form of a stream's state: {@code SB}, a version byte, a label of what it is the state
 * of (a length byte and ASCII), the values as zigzag varints, and a big-endian CRC-32 of all that.
 */
public final class Snapshot {
  /**
   * Raise this when any {@link StreamState#exchange} changes what it passes, and migrate the older
   * versions in {@link #restore}: users keep snapshots, and a fixture of each version is tested.
   */
  public static final int VERSION = 1;

  private static final int HEADER = 4;
  private static final int CHECKSUM = 4;

  private Snapshot() {}

  /** Returns the state's bytes. */
  public static byte[] save(String label, StreamState state) {
    Writer writer = new Writer(label);
    state.exchange(writer);
    int end = writer.length;
    byte[] bytes = Arrays.copyOf(writer.bytes, end + CHECKSUM);
    ByteBuffer.wrap(bytes).putInt(end, checksum(bytes, end));
    return bytes;
  }

  /** Loads the state, or throws {@link IllegalArgumentException} before changing any of it. */
  public static void restore(String label, byte[] bytes, StreamState state) {
    int end = bytes.length - CHECKSUM;
    if (end < HEADER || bytes[0] != 'S' || bytes[1] != 'B') {
      throw new IllegalArgumentException("not a Speechbeam codec snapshot");
    }
    int start = HEADER + (bytes[3] & 0xFF);
    if (start > end || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw new IllegalArgumentException("the codec snapshot is damaged: its checksum is wrong");
    }
    if (bytes[2] != VERSION) {
      throw new IllegalArgumentException(
          "the codec snapshot has version " + bytes[2] + "; this release reads version " + VERSION);
    }
    String stored = new String(bytes, HEADER, start - HEADER, US_ASCII);
    if (!stored.equals(label)) {
      throw new IllegalArgumentException(
          "the snapshot is of '" + stored + "' and cannot be restored into '" + label + "'");
    }
    state.exchange(new Reader(bytes, start));
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private static final class Writer extends StateExchange {
    private byte[] bytes = new byte[2048];
    private int length;

    Writer(String label) {
      length =
          ByteBuffer.wrap(bytes)
              .put(new byte[] {'S', 'B', VERSION, (byte) label.length()})
              .put(label.getBytes(US_ASCII))
              .position();
    }

    @Override
    public int value(int value) {
      if (length + 5 > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      int rest = value << 1 ^ value >> 31;
      for (; (rest & ~0x7F) != 0; rest >>>= 7) {
        bytes[length++] = (byte) (rest | 0x80);
      }
      bytes[length++] = (byte) rest;
      return value;
    }
  }

  private static final class Reader extends StateExchange {
    private final byte[] bytes;
    private int next;

    Reader(byte[] bytes, int start) {
      this.bytes = bytes;
      this.next = start;
    }

    @Override
    public int value(int ignored) {
      int zigzag = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[next++];
        zigzag |= (part & 0x7F) << shift;
        if (part >= 0) {
          return zigzag >>> 1 ^ -(zigzag & 1);
        }
      }
    }
  }
}
