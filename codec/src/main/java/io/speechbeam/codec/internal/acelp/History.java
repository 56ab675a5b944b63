package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/** The most recent values of a quantity. */
public final class History implements StreamState {
  private final int[] ring;
  private final int length;
  private int newest;

  /** Makes a history of {@code length} equal values. */
  public History(int length, int initial) {
    this.ring = new int[Integer.highestOneBit(2 * length - 1)];
    this.length = length;
    Arrays.fill(ring, initial);
  }

  /** Adds a value and forgets the oldest. */
  public void add(int value) {
    ring[++newest & (ring.length - 1)] = value;
  }

  /** Returns the newest value for age 0, the one before it for 1, and so on. */
  public int get(int age) {
    return ring[(newest - age) & (ring.length - 1)];
  }

  /** Returns the sum of the {@code count} newest values. */
  public int sum(int count) {
    int sum = 0;
    for (int age = 0; age < count; age++) {
      sum += get(age);
    }
    return sum;
  }

  /** Returns whether the median of an odd number of the newest values is above a limit. */
  public boolean medianExceeds(int count, int limit) {
    int above = 0;
    for (int age = 0; age < count; age++) {
      above += (limit - get(age)) >>> 31;
    }
    return 2 * above > count;
  }

  /** Returns the median of a history whose length is odd and whose values are not negative. */
  public int median() {
    int median = Integer.MAX_VALUE;
    for (int age = 0; age < length; age++) {
      if (get(age) < median && !medianExceeds(length, get(age))) {
        median = get(age);
      }
    }
    return median;
  }

  @Override
  public void exchange(StateExchange state) {
    for (int age = 0; age < length; age++) {
      ring[(newest - age) & (ring.length - 1)] = state.value(get(age));
    }
  }
}
