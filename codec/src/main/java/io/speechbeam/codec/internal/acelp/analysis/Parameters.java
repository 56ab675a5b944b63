package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.Frame;

/** Fills a frame's values in the order of transmission. */
public final class Parameters {
  private short[] values = new short[0];
  private int size;

  /** Makes a writer that has no frame yet. */
  public Parameters() {}

  /** Starts at the first value of a frame. */
  public void start(Frame frame) {
    values = frame.values();
    size = 0;
  }

  /** Appends a value. */
  public void add(int value) {
    values[size++] = (short) value;
  }

  /** Replaces a value that was appended before. */
  public void set(int index, int value) {
    values[index] = (short) value;
  }

  /** Returns a value that was appended before. */
  public int get(int index) {
    return values[index];
  }

  /** Returns the number of values so far. */
  public int size() {
    return size;
  }
}
