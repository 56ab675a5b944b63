package io.speechbeam.codec.internal.format.mp4;

import io.speechbeam.codec.format.Warnings;

/**
 * Weighs the index's times against the frames, during speech. A sample can last longer than its
 * frames for three reasons:
 *
 * <ul>
 *   <li>Jitter: the recorder timed samples by its clock, and the next ones are shorter.
 *   <li>A gap: audio was dropped or the recording was paused, and the index stays ahead.
 *   <li>A wrong time scale, which makes most samples too long. Filling would chop the speech up.
 * </ul>
 */
final class TrackClock {
  /** How many frames the index may run ahead without a gap. */
  static final int JITTER_FRAMES = 2;

  /** So many frames of time that is not filled are worth a word: 0.1 s. */
  private static final int NOTEWORTHY = 5;

  private long ahead;
  private long lateSamples;
  private long otherSamples;
  private long unfilled;
  private boolean hasFilled;

  /** Returns whether a gap has been filled, which shows that the index's times mean something. */
  boolean hasFilled() {
    return hasFilled;
  }

  /**
   * Returns how many frames are absent after a sample.
   *
   * @param held the frames in the sample
   * @param excess by how many frames it lasts longer than those; it may be negative
   */
  long gapAfter(long held, long excess, Warnings warnings) {
    boolean first = lateSamples + otherSamples == 0;
    // Runs of speech with long gaps between them are no wrong scale, unless that is just double.
    boolean longGap = held > 1 && excess >= NOTEWORTHY && excess != held;
    boolean trusted = excess <= 0 || longGap || (!first && otherSamples >= lateSamples);
    lateSamples += excess > 0 ? 1 : 0;
    otherSamples += excess > 0 ? 0 : 1;
    ahead += excess;
    if (ahead <= JITTER_FRAMES || (first && !trusted)) {
      return 0; // Only the second sample can tell whether the first was an exception.
    }
    long gap = ahead;
    ahead = 0;
    if (trusted) {
      if (!hasFilled) {
        warnings.note("the index has gaps in time during speech; they are filled with silence");
      }
      hasFilled = true;
      return gap;
    }
    if (unfilled < NOTEWORTHY && unfilled + gap >= NOTEWORTHY) {
      warnings.note("samples last longer than their frames; the index's times are not followed");
    }
    unfilled += gap;
    return 0;
  }
}
