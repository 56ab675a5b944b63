package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * A filter with two zeros at 0 Hz and two poles, which takes the rumble from the encoder's input
 * (clause 3.1) or the decoder's output (4.2.5).
 */
final class HighPass implements StreamState {
  /** The greatest output that the filter remembers: just under 1, with 15 bits to spare. */
  private static final int CEILING = (1 << 30) - 1;

  private final int gain;
  private final int feedback1;
  private final int feedback2;
  private final int headroom;
  private final int outputShift;

  private int lastInput;
  private int earlierInput;
  private int lastOutput;
  private int earlierOutput;

  /** The coefficients have 15 fractional bits, less the headroom. */
  private HighPass(int gain, int feedback1, int feedback2, int headroom, int outputShift) {
    this.gain = gain;
    this.feedback1 = feedback1;
    this.feedback2 = feedback2;
    this.headroom = headroom;
    this.outputShift = outputShift;
  }

  /** Returns the filter that cuts at 140 Hz and halves. */
  static HighPass ofInput() {
    return new HighPass(1899, 7807, -3733, 3, 15);
  }

  /** Returns the filter that cuts at 100 Hz and doubles. */
  static HighPass ofOutput() {
    return new HighPass(7699, 15836, -7667, 2, 14);
  }

  /** Returns the next output. A partial sum saturates only where the whole does too. */
  int filter(int input) {
    long sum =
        (long) gain * (input - 2 * lastInput + earlierInput)
            + (((long) earlierOutput * feedback2) >> 15);
    long output = (sum + (((long) lastOutput * feedback1) >> 15)) << headroom;
    if ((output + CEILING + 1) >>> 31 != 0) {
      output = (output >> 63) ^ CEILING;
    }
    earlierInput = lastInput;
    lastInput = input;
    earlierOutput = lastOutput;
    lastOutput = (int) output;
    return clip16(((int) output + (1 << (outputShift - 1))) >> outputShift);
  }

  @Override
  public void exchange(StateExchange state) {
    lastInput = state.value(lastInput);
    earlierInput = state.value(earlierInput);
    lastOutput = state.value(lastOutput);
    earlierOutput = state.value(earlierOutput);
  }
}
