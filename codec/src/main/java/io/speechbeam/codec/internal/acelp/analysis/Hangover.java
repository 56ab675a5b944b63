package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Goes on coding speech for seven frames after the voice has ended, so that the receiver can learn
 * the noise; after a short burst it does not (GSM 06.81, TS 26.093).
 */
public final class Hangover implements StreamState {
  /** The frames of a hangover. */
  public static final int FRAMES = 7;

  /** A burst is short if it ends fewer than 24 frames after the last new description. */
  private static final int REUSE_FRAMES = 24 + FRAMES - 1;

  /** What a frame is to the transmitter. */
  public enum Phase {
    /** It has voice. */
    VOICE,
    /** It has none, and is still coded as speech. */
    HANGOVER,
    /** It follows a short burst, and repeats the last description of the noise. */
    OLD_NOISE,
    /** It describes the noise anew. */
    NOISE;

    /** Returns whether the frame is coded as speech. */
    public boolean isSpeech() {
      return this == VOICE || this == HANGOVER;
    }
  }

  private int framesLeft = FRAMES;
  private int sinceDescription = REUSE_FRAMES;

  /** Makes a hangover in its home state. */
  public Hangover() {}

  /** Takes the next frame's voice activity flag. */
  public Phase next(boolean voice) {
    sinceDescription = Math.min(sinceDescription + 1, REUSE_FRAMES);
    if (voice) {
      framesLeft = FRAMES;
      return Phase.VOICE;
    }
    if (framesLeft == 0) {
      sinceDescription = 0;
      return Phase.NOISE;
    }
    framesLeft--;
    return sinceDescription + framesLeft < REUSE_FRAMES ? Phase.OLD_NOISE : Phase.HANGOVER;
  }

  /** Returns the frames of hangover that remain: all of them while there is voice. */
  public int framesLeft() {
    return framesLeft;
  }

  @Override
  public void exchange(StateExchange state) {
    framesLeft = state.value(framesLeft);
    sinceDescription = state.value(sinceDescription);
  }
}
