package io.speechbeam.codec.internal;

import java.util.Arrays;

/** Remembers how a coder was made, and puts it back there without allocating. */
public final class HomeState {
  private final StreamState coder;
  private final Tape tape = new Tape();

  /** Records the state that {@code coder} has now. */
  public HomeState(StreamState coder) {
    this.coder = coder;
    coder.exchange(tape);
    tape.recording = false;
  }

  /** Returns whether the coder has no state at all. */
  public boolean isEmpty() {
    return tape.next == 0;
  }

  /** Gives the coder the recorded state. */
  public void restore() {
    tape.next = 0;
    coder.exchange(tape);
  }

  private static final class Tape extends StateExchange {
    private int[] values = new int[64];
    private int next;
    private boolean recording = true;

    @Override
    public int value(int value) {
      if (recording) {
        if (next == values.length) {
          values = Arrays.copyOf(values, 4 * next);
        }
        values[next] = value;
      }
      return values[next++];
    }
  }
}
