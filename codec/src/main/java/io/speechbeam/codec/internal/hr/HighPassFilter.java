package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;

/** Removes what lies below 120 Hz, and halves the signal (TS 46.020 clause 4.1.1). */
final class HighPassFilter implements StreamState {
  private static final int[] COEFFICIENTS = Tables.ints("hr/high-pass");

  private final Section first = new Section(0, 0);
  private final Section second = new Section(5, 1);

  void filter(short[] pcm, int[] out, int at) {
    for (int n = 0; n < FRAME; n++) {
      out[at + n] = (pcm[n] & Vselp.SAMPLE_MASK) >> 1;
    }
    first.filter(out, at);
    second.filter(out, at);
  }

  @Override
  public void exchange(StateExchange state) {
    first.exchange(state);
    second.exchange(state);
  }

  /** A second-order section with Q14 coefficients, whose feedback has 30 bits. */
  private static final class Section implements StreamState {
    private final int offset;
    private final int outputShift;
    private int lastInput;
    private int earlierInput;
    private int lastOutput;
    private int earlierOutput;

    Section(int offset, int outputShift) {
      this.offset = offset;
      this.outputShift = outputShift;
    }

    void filter(int[] signal, int at) {
      long b2 = 2L * COEFFICIENTS[offset];
      long b1 = 2L * COEFFICIENTS[offset + 1];
      long b0 = 2L * COEFFICIENTS[offset + 2];
      long a2 = 2L * COEFFICIENTS[offset + 3];
      long a1 = 2L * COEFFICIENTS[offset + 4];
      int x1 = lastInput;
      int x2 = earlierInput;
      int y1 = lastOutput;
      int y2 = earlierOutput;
      for (int n = at; n < at + FRAME; n++) {
        int x = signal[n];
        long fine = (a2 * (y2 >> 2 & 0x3FFF) + a1 * (y1 >> 2 & 0x3FFF)) >> 14;
        int sum = clip32(fine + a2 * (y2 >> 16) + a1 * (y1 >> 16));
        sum = clip32(clip32(clip32(sum + b2 * x2) + b1 * x1) + b0 * x);
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = clip32(2L * sum);
        signal[n] = roundHigh(clip32((long) y1 << outputShift));
      }
      lastInput = x1;
      earlierInput = x2;
      lastOutput = y1;
      earlierOutput = y2;
    }

    @Override
    public void exchange(StateExchange state) {
      lastInput = state.value(lastInput);
      earlierInput = state.value(earlierInput);
      lastOutput = state.value(lastOutput);
      earlierOutput = state.value(earlierOutput);
    }
  }
}
