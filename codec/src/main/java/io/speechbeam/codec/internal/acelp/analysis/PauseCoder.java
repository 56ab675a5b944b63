package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StreamState;

/** Writes the pauses of a stream whose speech frames were encoded elsewhere. */
public interface PauseCoder extends StreamState {
  /** Takes note of a frame that goes out and is no part of a pause. */
  void pass(Frame frame);

  /**
   * Makes a frame of a pause.
   *
   * @param noise the noise to describe, after {@link LpAnalysis#analyseTwice}
   * @param age how many frames of this pause came before
   */
  void describe(AcelpAnalysis noise, int age, Frame frame);
}
