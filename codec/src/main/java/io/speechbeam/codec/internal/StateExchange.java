package io.speechbeam.codec.internal;

/**
 * Saves or loads state, so that a {@link StreamState} lists its fields once: {@code count =
 * state.value(count)}. Each call returns its argument when saving and the stored value when
 * loading.
 */
public abstract class StateExchange {
  /** For subclasses. */
  protected StateExchange() {}

  /** Exchanges one number. */
  public abstract int value(int value);

  /** Exchanges one flag. */
  public final boolean flag(boolean flag) {
    return value(flag ? 1 : 0) != 0;
  }

  /** Exchanges one 64-bit number. */
  public final long wide(long value) {
    long high = value((int) (value >> 32));
    return high << 32 | Integer.toUnsignedLong(value((int) value));
  }

  /** Exchanges an array in place. */
  public final void values(int[] values) {
    values(values, 0, values.length);
  }

  /** Exchanges {@code count} elements in place. */
  public final void values(int[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = value(values[i]);
    }
  }

  /** Exchanges an array in place. */
  public final void values(short[] values) {
    values(values, 0, values.length);
  }

  /** Exchanges {@code count} elements in place. */
  public final void values(short[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = (short) value(values[i]);
    }
  }
}
