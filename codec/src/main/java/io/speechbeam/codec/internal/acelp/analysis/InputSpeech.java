package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The last two frames of input, halved and high-pass filtered at 80 Hz (clause 5.1). */
public final class InputSpeech implements StreamState {
  /** Where the newest 160 samples start. */
  public static final int NEWEST = Frame.SAMPLES;

  private static final int THIRTEEN_BITS = ~7;

  // The filter, in Q12. Its numerator is GAIN (1 - 1/z)².
  private static final int GAIN = 1899;
  private static final long FEEDBACK_1 = 7807;
  private static final long FEEDBACK_2 = -3733;

  private final int[] samples = new int[2 * Frame.SAMPLES];
  private final int lookahead;
  private int lastInput;
  private int earlierInput;

  // The filter's last two outputs, in Q15.
  private int lastOutput;
  private int earlierOutput;

  InputSpeech(int lookahead) {
    this.lookahead = lookahead;
  }

  /** Returns the samples, which nobody else may change. */
  public int[] samples() {
    return samples;
  }

  /** Returns where the frame that is being coded starts. */
  public int frameStart() {
    return NEWEST - lookahead;
  }

  /** Takes in the next 160 samples. */
  public void append(short[] pcm) {
    System.arraycopy(samples, NEWEST, samples, 0, NEWEST);
    int x1 = lastInput;
    int x2 = earlierInput;
    long y1 = lastOutput;
    long y2 = earlierOutput;
    for (int n = 0; n < Frame.SAMPLES; n++) {
      int x = pcm[n] & THIRTEEN_BITS;
      int forward = GAIN * (x - 2 * x1 + x2);
      // The three terms stay below 0.24, 0.12 and 0.24 of 2^30, so only the scaling can saturate.
      long y = (((y1 * FEEDBACK_1) >> 15) + (((y2 * FEEDBACK_2) >> 15) + forward)) << 3;
      if ((y + (1 << 30)) >>> 31 != 0) {
        y = (y >> 63) ^ ((1 << 30) - 1);
      }
      samples[NEWEST + n] = Math.min(((int) y + 0x4000) >> 15, Short.MAX_VALUE);
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
    }
    lastInput = x1;
    earlierInput = x2;
    lastOutput = (int) y1;
    earlierOutput = (int) y2;
  }

  @Override
  public void exchange(StateExchange state) {
    // The next frame's first window starts half a frame before that frame.
    int needed = Frame.SAMPLES / 2 + lookahead;
    state.values(samples, samples.length - needed, needed);
    lastInput = state.value(lastInput);
    earlierInput = state.value(earlierInput);
    lastOutput = state.value(lastOutput);
    earlierOutput = state.value(earlierOutput);
  }
}
