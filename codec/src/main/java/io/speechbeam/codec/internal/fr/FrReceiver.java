package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.fr.FrFrames.AMPLITUDE;
import static io.speechbeam.codec.internal.fr.FrFrames.FIRST_PULSE;
import static io.speechbeam.codec.internal.fr.FrFrames.GAIN;
import static io.speechbeam.codec.internal.fr.FrFrames.GRID;
import static io.speechbeam.codec.internal.fr.FrFrames.LAG;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;
import static io.speechbeam.codec.internal.fr.FrFrames.SUBFRAMES;
import static io.speechbeam.codec.internal.fr.FrFrames.start;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Turns each received frame into parameters to synthesize: the receiver's DTX handler (GSM 06.31)
 * with comfort noise (06.12), substitution and muting (06.11). These are not defined to the bit.
 */
final class FrReceiver implements StreamState {
  /** A descriptor is due every 24 frames, and muting starts at the second that is missing. */
  private static final int NOISE_LIFETIME = 2 * 24;

  /** Steps of 4 take any amplitude code to zero within the 320 ms that GSM 06.11 allows. */
  private static final int MUTING_STEP = 4;

  /** A long-term gain of 0.65. With the highest, 1.0, the sound would outlast its pulses. */
  private static final int HIGHEST_MUTING_GAIN = 2;

  /** The frames over which the noise moves to a new descriptor. */
  private static final int GLIDE = 4;

  private final short[] values = new short[start(SUBFRAMES)];

  /** The last valid descriptor, of which the ratios and amplitudes count. */
  private final short[] descriptor = new short[start(SUBFRAMES)];

  private boolean hasDescriptor;
  private boolean inPause;
  private boolean muted = true;

  /** Frames since the last speech frame or descriptor, counted up to the start of muting. */
  private int missing;

  private int seed;

  /** Takes the next frame, and returns whether there is anything to hear. */
  boolean receive(Frame frame) {
    FrameType type = frame.type();
    if (frame.size() > 0 && (type == FrameType.SPEECH || type == FrameType.SPEECH_DEGRADED)) {
      System.arraycopy(frame.values(), 0, values, 0, values.length);
      inPause = false;
      muted = false;
      missing = 0;
    } else if (type.isSid()) {
      receiveDescriptor(frame);
    } else if (!muted) {
      substitute();
    }
    return !muted;
  }

  /** Returns the parameters for the frame last received. */
  short[] values() {
    return values;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(values);
    state.values(descriptor);
    hasDescriptor = state.flag(hasDescriptor);
    inPause = state.flag(inPause);
    muted = state.flag(muted);
    missing = state.value(missing);
    seed = state.value(seed);
  }

  /** The last valid descriptor stands in for an invalid one, or failing that the last speech. */
  private void receiveDescriptor(Frame frame) {
    if (frame.type() == FrameType.SID_UPDATE && frame.size() > 0) {
      System.arraycopy(frame.values(), 0, descriptor, 0, descriptor.length);
      hasDescriptor = true;
    } else if (!hasDescriptor) {
      if (muted) {
        return;
      }
      describeQuietestSubframe();
    }
    approachDescriptor(inPause && !muted ? GLIDE : 1);
    inPause = true;
    muted = false;
    missing = 0;
    makeNoise();
  }

  private void describeQuietestSubframe() {
    System.arraycopy(values, 0, descriptor, 0, descriptor.length);
    int quietest = Integer.MAX_VALUE;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      quietest = Math.min(quietest, values[start(subframe) + AMPLITUDE]);
    }
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      descriptor[start(subframe) + AMPLITUDE] = (short) quietest;
    }
  }

  /** The first lost speech frame is a repetition of the one before. */
  private void substitute() {
    int patience = inPause ? NOISE_LIFETIME - 1 : 1;
    if (missing == patience) {
      attenuate();
    } else {
      missing++;
      if (inPause && missing < GLIDE) {
        approachDescriptor(GLIDE - missing);
      }
    }
    if (inPause) {
      makeNoise();
    }
  }

  private void attenuate() {
    muted = true;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int first = start(subframe);
      muted &= values[first + AMPLITUDE] == 0;
      values[first + AMPLITUDE] = (short) Math.max(0, values[first + AMPLITUDE] - MUTING_STEP);
      values[first + GAIN] = (short) Math.min(values[first + GAIN], HIGHEST_MUTING_GAIN);
      values[first + GRID] = random(4);
    }
  }

  /** Goes one of {@code steps} equal steps towards the descriptor. */
  private void approachDescriptor(int steps) {
    for (int i = 0; i < ORDER + SUBFRAMES; i++) {
      int at = i < ORDER ? i : start(i - ORDER) + AMPLITUDE;
      values[at] = (short) (values[at] + Math.round((descriptor[at] - values[at]) / (float) steps));
    }
  }

  /** GSM 06.12 clause 6.1: random pulses on random grids, with the lowest long-term gain. */
  private void makeNoise() {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int first = start(subframe);
      values[first + LAG] = (short) (subframe % 2 == 0 ? FrFrames.MIN_LAG : FrFrames.MAX_LAG);
      values[first + GAIN] = 0;
      values[first + GRID] = random(4);
      for (int pulse = 0; pulse < FrFrames.PULSES; pulse++) {
        values[first + FIRST_PULSE + pulse] = (short) (1 + random(6));
      }
    }
  }

  private short random(int bound) {
    seed = seed * 1664525 + 1013904223;
    return (short) (((seed >>> 16) * bound) >> 16);
  }
}
