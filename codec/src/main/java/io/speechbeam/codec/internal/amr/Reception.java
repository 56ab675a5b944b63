package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.ErrorState;

/** How the current speech frame and the one before it arrived. */
final class Reception implements StreamState {
  final ErrorState errors = new ErrorState();
  private boolean degraded;
  private boolean previousDegraded;

  /** Returns whether a mode has the special treatment of errors in background noise. */
  static boolean isLowRate(AmrMode mode) {
    return mode.index() <= AmrMode.MR59.index();
  }

  void advance(FrameType type) {
    previousDegraded = degraded;
    degraded = type == FrameType.SPEECH_DEGRADED;
    errors.advance(type != FrameType.SPEECH && !degraded);
  }

  boolean bad() {
    return errors.bad();
  }

  boolean degraded() {
    return degraded;
  }

  /** Returns whether either frame is bad. */
  boolean recentlyBad() {
    return errors.bad() || errors.previousBad();
  }

  /** Returns whether either frame is bad, or both are degraded. */
  boolean doubtful() {
    return recentlyBad() || (degraded && previousDegraded);
  }

  @Override
  public void exchange(StateExchange state) {
    errors.exchange(state);
    degraded = state.flag(degraded);
  }
}
