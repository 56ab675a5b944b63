package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The 31-bit shift register that excites comfort noise (GSM 06.62, TS 26.092). */
public final class NoiseGenerator implements StreamState {
  private static final int SEED = 0x70816958;
  private static final int PULSES = 10;

  private int register = SEED;

  /** Makes a generator at the start of its sequence. */
  public NoiseGenerator() {}

  /** Returns to the start of the sequence. */
  public void restart() {
    register = SEED;
  }

  /** Returns the next three bits, the first one highest. */
  public int nextThreeBits() {
    int bits = register & 7;
    // The taps are at bits 0 and 28, so three steps need no bit that they feed back.
    register = register >> 3 | (bits ^ register >> 28) << 28;
    return (bits & 1) << 2 | (bits & 2) | bits >> 2;
  }

  /** Writes a Q12 code vector of ten pulses with random places and signs. */
  public void nextCode(int[] code) {
    Subframes.clear(code);
    for (int track = 0; track < PULSES; track++) {
      int bits = nextThreeBits();
      code[PULSES * (bits >> 1) + track] = ((bits & 1) << 13) - 4096;
    }
  }

  @Override
  public void exchange(StateExchange state) {
    register = state.value(register);
  }
}
