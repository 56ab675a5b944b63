package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.HangoverTracker;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LsfMatrixCodebook;
import io.speechbeam.codec.internal.efr.DtxReceiver.Event;

/**
 * The parameters of comfort noise, which glide from one silence descriptor to the next (GSM 06.62).
 * A set of them is ten frequencies and then the fixed codebook gain. Descriptors are coded relative
 * to the average of the last hangover.
 */
final class ComfortNoise implements StreamState {
  private static final int GAIN = ORDER;
  private static final int SIZE = ORDER + 1;
  private static final int GAIN_INDEX = 17;

  /** The frames from one descriptor to the next. */
  private static final int PERIOD = 24;

  /** 1/7 in Q15. */
  private static final int PER_FRAME = Short.MAX_VALUE / HangoverTracker.FRAMES;

  /** -0.75 dB in Q15. */
  private static final int MUTING = 30057;

  private final int[] history = new int[HangoverTracker.FRAMES * SIZE];
  private final int[] reference = silence();
  private final int[] origin = silence();
  private final int[] target = silence();
  private int oldest;
  private int progress = PERIOD;
  private int fadingGain;

  private final int[] current = new int[SIZE];
  private final int[] unused = new int[ORDER];

  ComfortNoise() {
    for (int at = 0; at < history.length; at += SIZE) {
      System.arraycopy(reference, 0, history, at, SIZE);
    }
  }

  /** Notes a good speech frame: its two spectra, the sum of its gains and the last of them. */
  void observe(int[] middleLsf, int[] lsf, int gainSum, int lastGain) {
    LineSpectrum.midpoint(middleLsf, lsf, current);
    record(current, gainSum, lsf, lastGain);
  }

  /** Notes a bad speech frame, for which the last noise parameters stand in, if there are any. */
  void observeBad(int[] lsf, int lastGoodGain, int lastGain) {
    LineSpectrum.midpoint(target, target, current);
    record(current, 4 * (target[GAIN] == 0 ? lastGoodGain : target[GAIN]), lsf, lastGain);
  }

  /** Takes the frames last observed for noise. */
  void averageHangover() {
    for (int i = 0; i < SIZE; i++) {
      int sum = 0;
      for (int at = i; at < history.length; at += SIZE) {
        sum += PER_FRAME * history[at];
      }
      reference[i] = i == GAIN ? clip16(sum >> 15 << 4) : (sum + 0x4000) >> 15;
    }
  }

  /** Steps to the next frame of a pause, and returns its frequencies. */
  int[] advance(Event event, short[] values) {
    progress = event == Event.NEXT_DESCRIPTOR ? 1 : Math.min(progress + 1, PERIOD);
    if (event == Event.NEXT_DESCRIPTOR || event == Event.MISSED_DESCRIPTOR) {
      System.arraycopy(target, 0, origin, 0, SIZE);
    }
    if (event == Event.NEXT_DESCRIPTOR || event == Event.FIRST_DESCRIPTOR) {
      decode(values);
    }
    int weight = Math.min((progress << 15) / PERIOD, Short.MAX_VALUE);
    for (int i = 0; i < SIZE; i++) {
      current[i] = origin[i] + ((weight * (target[i] - origin[i]) + 0x4000) >> 15);
    }
    return current;
  }

  /** Returns the gain for the frame's next subframe. */
  int nextGain(Event event, boolean muted) {
    if (muted) {
      fadingGain = (fadingGain * MUTING) >> 15;
      return fadingGain;
    }
    if (event == Event.NOTHING || event == Event.MISSED_DESCRIPTOR) {
      fadingGain = target[GAIN];
    }
    return current[GAIN];
  }

  /** Returns an array that starts with the frequencies against which descriptors are coded. */
  int[] referenceLsf() {
    return reference;
  }

  /** Returns the gain against which descriptors are coded, in Q4. */
  int referenceGain() {
    return reference[GAIN];
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(history);
    state.values(reference);
    state.values(origin);
    state.values(target);
    oldest = state.value(oldest);
    progress = state.value(progress);
    fadingGain = state.value(fadingGain);
  }

  private void record(int[] meanLsf, int gainSum, int[] lastLsf, int lastGain) {
    System.arraycopy(meanLsf, 0, history, oldest * SIZE, ORDER);
    history[oldest * SIZE + GAIN] = (0x1FFF * gainSum) >> 15;
    oldest = (oldest + 1) % HangoverTracker.FRAMES;
    System.arraycopy(lastLsf, 0, origin, 0, ORDER);
    origin[GAIN] = lastGain;
    progress = PERIOD;
  }

  /** Takes a descriptor's parameters as the next goal. */
  void decode(short[] values) {
    LsfMatrixCodebook.residuals(values, unused, target);
    for (int i = 0; i < ORDER; i++) {
      target[i] = clip16(target[i] + reference[i]);
    }
    LineSpectrum.reorder(target);
    target[GAIN] = (reference[GAIN] * GainTables.codeFactor(values[GAIN_INDEX])) >> 15;
  }

  private static int[] silence() {
    int[] parameters = new int[SIZE];
    System.arraycopy(LsfMatrixCodebook.MEAN, 0, parameters, 0, ORDER);
    return parameters;
  }
}
