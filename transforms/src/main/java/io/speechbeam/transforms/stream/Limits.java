package io.speechbeam.transforms.stream;

import java.io.Serializable;

/** How long, in milliseconds, and how much a live stream may hold. */
final class Limits implements Serializable {
  static final Limits DEFAULTS = new Limits(2_000, 3_000, 300_000, 3_600_000);

  private static final long serialVersionUID = 1;
  private static final long MAX_MILLIS = 365L * 24 * 3_600_000;

  final long gapWait;
  final int bufferFrames;
  final long idleTimeout;
  final long retention;

  private Limits(long gapWait, int bufferFrames, long idleTimeout, long retention) {
    this.gapWait = checked("gap wait", gapWait);
    this.idleTimeout = checked("idle timeout", idleTimeout);
    this.retention = checked("retention", retention);
    this.bufferFrames = bufferFrames;
    if (bufferFrames < 0) {
      throw new IllegalArgumentException("the buffer limit cannot be " + bufferFrames + " frames");
    }
  }

  Limits withGapWait(long millis) {
    return new Limits(millis, bufferFrames, idleTimeout, retention);
  }

  Limits withBufferFrames(int frames) {
    return new Limits(gapWait, frames, idleTimeout, retention);
  }

  Limits withIdleTimeout(long millis) {
    return new Limits(gapWait, bufferFrames, millis, retention);
  }

  Limits withRetention(long millis) {
    return new Limits(gapWait, bufferFrames, idleTimeout, millis);
  }

  private static long checked(String name, long millis) {
    if (millis < 1 || millis > MAX_MILLIS) {
      throw new IllegalArgumentException(
          "the " + name + " must be between 1 ms and 365 days, not " + millis + " ms");
    }
    return millis;
  }
}
