package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;

/** Removes what lies below 120 Hz, and halves the signal (TS 46.020 clause 4.1.1). */
final class HighPassFilter implements StreamState {
  private static final int[] COEFFICIENTS = Tables.ints("hr/high-pass");

  private final Section first = new Section(0);
  private final Section second = new Section(1);
  private final int[] halved = new int[FRAME];
  private final int[] between = new int[FRAME];

  void filter(short[] pcm, int[] out, int at) {
    for (int n = 0; n < FRAME; n++) {
      halved[n] = (pcm[n] & Vselp.SAMPLE_MASK) >> 1;
    }
    first.filter(halved, between, 0);
    second.filter(between, out, at);
  }

  @Override
  public void exchange(StateExchange state) {
    first.exchange(state);
    second.exchange(state);
  }

  /**
   * A second-order section with Q14 coefficients, whose feedback has 14 more bits than a sample.
   */
  static final class Section implements StreamState {
    /** Twice the magnitudes of a section's coefficients, times this, is below 2^31. */
    private static final int SAFE_PEAK = 11_800;

    private final int b2;
    private final int b1;
    private final int b0;
    private final int a2;
    private final int a1;
    private final int outputShift;
    private int lastInput;
    private int earlierInput;
    private int lastOutput;
    private int earlierOutput;

    /** Makes section 0, or section 1, which doubles its output. */
    Section(int index) {
      b2 = 2 * COEFFICIENTS[5 * index];
      b1 = 2 * COEFFICIENTS[5 * index + 1];
      b0 = 2 * COEFFICIENTS[5 * index + 2];
      a2 = 2 * COEFFICIENTS[5 * index + 3];
      a1 = 2 * COEFFICIENTS[5 * index + 4];
      outputShift = index;
    }

    void filter(int[] in, int[] out, int at) {
      int inputs = Math.max(Math.abs(lastInput), Math.abs(earlierInput));
      int outputs = Math.max(Math.abs(lastOutput), Math.abs(earlierOutput)) >> 14;
      int peak = Math.max(KERNELS.peak(in, 0, FRAME), Math.max(inputs, outputs));
      if (peak > SAFE_PEAK || !filterPlain(in, out, at)) {
        filterSaturating(in, out, at);
      }
    }

    /** Returns whether the output stayed safe. If not, the state is as it was. */
    private boolean filterPlain(int[] in, int[] out, int at) {
      int x1 = lastInput;
      int x2 = earlierInput;
      long y1 = lastOutput;
      long y2 = earlierOutput;
      int shift = 14 - outputShift;
      for (int n = 0; n < FRAME; n++) {
        int x = in[n];
        long ready = ((long) (b2 * x2 + b1 * x1 + b0 * x) << 14) + a2 * y2;
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = (ready + a1 * y1) >> 15;
        out[at + n] = ((int) y1 + (1 << shift >> 1)) >> shift;
      }
      if (KERNELS.peak(out, at, FRAME) > SAFE_PEAK << outputShift) {
        return false;
      }
      lastInput = x1;
      earlierInput = x2;
      lastOutput = (int) y1;
      earlierOutput = (int) y2;
      return true;
    }

    void filterSaturating(int[] in, int[] out, int at) {
      for (int n = 0; n < FRAME; n++) {
        int sum = clip32(((long) a2 * earlierOutput + (long) a1 * lastOutput) >> 14);
        sum = clip32(sum + (long) b2 * earlierInput);
        sum = clip32(sum + (long) b1 * lastInput);
        sum = clip32(2L * clip32(sum + (long) b0 * in[n]));
        earlierInput = lastInput;
        lastInput = in[n];
        earlierOutput = lastOutput;
        lastOutput = sum >> 2;
        out[at + n] = roundHigh(clip32((long) sum << outputShift));
      }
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
