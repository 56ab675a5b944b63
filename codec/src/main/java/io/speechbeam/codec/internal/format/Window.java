package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.format.Input;
import java.io.IOException;

/** A sliding view of an input, for parsers that look ahead at every step and cannot copy. */
public final class Window {
  private static final int FIRST_CAPACITY = 1 << 13;

  private final Input input;
  private long unread;
  private long position;
  private byte[] bytes = new byte[FIRST_CAPACITY];
  private int start;
  private int end;

  /** Takes over the input from its position, for at most {@code length} bytes. */
  public Window(Input input, long length) {
    this.input = input;
    this.unread = length;
    this.position = input.position();
  }

  /** Brings {@code wanted} bytes into view, or fewer only at the end, and returns how many. */
  public int load(int wanted) throws IOException {
    if (end - start < wanted && unread > 0) {
      // Twice the room keeps the copying linear when the view creeps on a byte at a time.
      byte[] target = bytes.length < 2 * wanted ? new byte[4 * wanted] : bytes;
      System.arraycopy(bytes, start, target, 0, end - start);
      bytes = target;
      end -= start;
      start = 0;
      int room = (int) Math.min(bytes.length - end, unread);
      int count = input.read(bytes, end, room);
      end += count;
      unread = count < room ? 0 : unread - count;
    }
    return Math.min(wanted, end - start);
  }

  /** Moves on by {@code count} bytes, and returns whether there were as many. */
  public boolean skip(long count) throws IOException {
    int held = (int) Math.min(count, end - start);
    long beyond = held == count ? 0 : input.skip(Math.min(count - held, unread));
    start += held;
    unread -= beyond;
    position += held + beyond;
    return held + beyond == count;
  }

  /** Returns the offset in the file of the first byte in view. */
  public long position() {
    return position;
  }

  /** Returns a loaded byte, 0 to 255. */
  public int at(int offset) {
    return bytes[start + offset] & 0xFF;
  }

  /** Returns whether the view has this ASCII text at {@code offset}. */
  public boolean has(int offset, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (start + offset + i >= end || at(offset + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the array that holds the view until the next {@link #load}. */
  public byte[] array() {
    return bytes;
  }

  /** Returns where the view starts in the {@link #array}. */
  public int start() {
    return start;
  }
}
