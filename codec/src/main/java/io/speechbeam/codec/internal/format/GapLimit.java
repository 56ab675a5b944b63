package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.Codec;

/** Bounds the time that one stream's timestamps can add, so that a few bytes cannot fill a disk. */
public final class GapLimit {
  private static final long SECOND = Codec.SAMPLE_RATE;
  private static final long LONGEST = 3600 * SECOND;

  /** What gaps may still add beyond their first second. */
  private long remaining = 24 * LONGEST;

  /** Returns how much of a gap, in samples, is to be filled. */
  public long allow(long gap) {
    long allowed = Math.min(gap, Math.min(LONGEST, SECOND + remaining));
    remaining -= Math.max(0, allowed - SECOND);
    return allowed;
  }

  /** Returns a duration in samples as seconds, for a message. */
  public static String seconds(long samples) {
    long hundredths = samples / (SECOND / 100);
    return hundredths / 100 + "." + hundredths / 10 % 10 + hundredths % 10 + " s";
  }
}
