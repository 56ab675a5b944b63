package io.speechbeam.codec.internal.amrwb.decoder;

import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.HangoverTracker;

/**
 * What the types of the frames so far say about the current one: whether it is speech, comfort
 * noise or fading noise (G.722.2 annex B), and how bad the channel has been (appendix I).
 */
final class LinkState implements StreamState {
  /** Comfort noise fades when its parameters are older than so many frames. */
  private static final int STALE = 50;

  private static final int WORST = 6;

  private final HangoverTracker hangover = new HangoverTracker();
  private boolean pause;
  private boolean muted;
  private boolean hasParameters;
  private int age;
  private boolean bad;
  private int badness;

  /** The good speech frames since one had the VAD flag. */
  private int quietFrames;

  /** The same, with the bad frames among and after them. */
  private int quietOrBadFrames;

  // These hold for the current frame only.
  private boolean previousBad;
  private boolean missing;
  private boolean afterSpeech;
  private boolean afterHangover;

  /** Steps to the next frame. The VAD flag counts only in good speech. */
  void advance(FrameType type, boolean voice) {
    missing = type == FrameType.NO_DATA || type == FrameType.LOST;
    afterSpeech = !pause;
    previousBad = pause ? muted : bad;
    bad = type != FrameType.SPEECH && !type.isSid();
    badness = pause ? WORST - 1 : bad ? Math.min(badness + 1, WORST) : badness >> 1;
    trackHangover(type);

    boolean update = type == FrameType.SID_UPDATE;
    pause = type.isSid() || (pause && (missing || type == FrameType.SPEECH_BAD));
    age = pause ? Math.min(age + 1, Short.MAX_VALUE) : 0;
    muted = pause && !update && (age > STALE || (muted && type != FrameType.SPEECH_BAD));
    if (!pause && !bad) {
      quietFrames = voice ? 0 : countUp(quietFrames);
      quietOrBadFrames = voice ? 0 : countUp(quietOrBadFrames);
    } else if (!pause && quietOrBadFrames > 0) {
      quietOrBadFrames = countUp(quietOrBadFrames);
    }
  }

  private void trackHangover(FrameType type) {
    // After a handover the count may be off, so the first update starts it anew.
    if (type == FrameType.SID_UPDATE && !hasParameters) {
      hangover.restart();
    }
    // After a whole hangover, a frame without data suggests that the first descriptor was lost.
    boolean expected = pause || quietOrBadFrames >= HangoverTracker.FRAMES;
    boolean ended = hangover.advance(type.isSid() || (type == FrameType.NO_DATA && expected));
    afterHangover = ended && type.isSid() && type != FrameType.SID_BAD;
  }

  private static int countUp(int frames) {
    return Math.min(frames + 1, HangoverTracker.FRAMES);
  }

  boolean inPause() {
    return pause;
  }

  boolean muted() {
    return muted;
  }

  /** Returns whether the frame is damaged or missing. */
  boolean bad() {
    return bad;
  }

  /** Returns whether none of the frame's bits arrived. */
  boolean missing() {
    return missing;
  }

  boolean previousBad() {
    return previousBad;
  }

  /** Returns 0 to 6: one more for each bad frame, and half as much for each good one. */
  int badness() {
    return badness;
  }

  /** Returns how many good frames, up to 7, have come without voice since the last with it. */
  int quietFrames() {
    return quietFrames;
  }

  /** Returns whether this is an intact descriptor, and the last speech frames were noise. */
  boolean afterHangover() {
    return afterHangover;
  }

  /** Returns whether there is comfort noise from which new parameters should be approached. */
  boolean continuesNoise() {
    return hasParameters && !afterSpeech;
  }

  /** Returns the frames for which the noise has been moving towards its parameters. */
  int age() {
    return age;
  }

  void restartAge() {
    age = 0;
  }

  void parametersArrived() {
    age = 0;
    hasParameters = true;
  }

  @Override
  public void exchange(StateExchange state) {
    hangover.exchange(state);
    pause = state.flag(pause);
    muted = state.flag(muted);
    hasParameters = state.flag(hasParameters);
    age = state.value(age);
    bad = state.flag(bad);
    badness = state.value(badness);
    quietFrames = state.value(quietFrames);
    quietOrBadFrames = state.value(quietOrBadFrames);
  }
}
