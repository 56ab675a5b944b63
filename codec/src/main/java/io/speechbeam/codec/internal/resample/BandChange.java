package io.speechbeam.codec.internal.resample;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * Doubles or halves the rate of a stream, a frame at a time. It has the {@link LowPass} of the
 * {@link Resampler}, but cannot look past the frame, so its output is late by half the filter's
 * length: 7.5 ms. All sums are whole numbers, and so the same on every machine.
 */
public final class BandChange implements StreamState {
  /** The delay in samples at 8 kHz. */
  public static final int DELAY = LowPass.HALF_WIDTH;

  private static final int TAP_BITS = 22;

  /** The response at 16 kHz from its centre outwards, in Q22. Even and odd taps each sum to 1. */
  private static final int[] TAPS = taps();

  private final boolean raises;

  /** How many samples before the frame the filter reaches back to. */
  private final int past;

  /** The past, then the frame. */
  private final short[] input;

  /** Makes a filter from 8 to 16 kHz, or else from 16 to 8 kHz. */
  public BandChange(boolean raises) {
    this.raises = raises;
    this.past = raises ? TAPS.length : 2 * TAPS.length;
    this.input = new short[past + (raises ? Frame.SAMPLES : Frame.MAX_SAMPLES)];
  }

  /** Returns whether the rate is doubled. */
  public boolean raises() {
    return raises;
  }

  /**
   * Replaces a frame, of which {@code length} samples count, with the frame at the other rate.
   *
   * @return how many of those count; the rest are zero
   */
  public int apply(short[] pcm, int length) {
    int frame = input.length - past;
    System.arraycopy(pcm, 0, input, past, frame);
    for (int i = 0; i < Frame.SAMPLES; i++) {
      if (raises) {
        int centre = i + past / 2;
        pcm[2 * i] = round(onSample(centre, 2), TAP_BITS);
        pcm[2 * i + 1] = round(after(centre), TAP_BITS);
      } else {
        pcm[i] = round(onSample(2 * i + past / 2, 1), TAP_BITS + 1);
      }
    }
    System.arraycopy(input, frame, input, 0, past);
    int count = raises ? 2 * length : (length + 1) / 2;
    Arrays.fill(pcm, count, Frame.MAX_SAMPLES, (short) 0);
    return count;
  }

  /** Forgets the past. */
  public void reset() {
    Arrays.fill(input, (short) 0);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(input, 0, past);
  }

  /** Filters at the time of an input sample, where the samples lie {@code step} taps apart. */
  private long onSample(int centre, int step) {
    long sum = (long) TAPS[0] * input[centre];
    for (int k = 1; k < TAPS.length / step; k++) {
      sum += (long) TAPS[k * step] * (input[centre - k] + input[centre + k]);
    }
    return sum;
  }

  /** Filters half way between a sample at 8 kHz and the next. */
  private long after(int sample) {
    long sum = 0;
    for (int k = 0; k < TAPS.length / 2; k++) {
      sum += (long) TAPS[2 * k + 1] * (input[sample - k] + input[sample + 1 + k]);
    }
    return sum;
  }

  private static short round(long sum, int bits) {
    long rounded = (sum + (1L << (bits - 1))) >> bits;
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
  }

  private static int[] taps() {
    int[] taps = new int[2 * LowPass.HALF_WIDTH];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (int) Math.round(LowPass.at(k / 2.0) * (1 << TAP_BITS));
    }
    return taps;
  }
}
