package io.speechbeam.codec.internal;

import io.speechbeam.codec.Frame;

/** A codec's encoder without homing, which {@code Encoder} adds around it. */
public interface FrameEncoder extends StreamState {
  /** Every sample of an encoder homing frame: the least significant of 13 bits. */
  short HOMING_SAMPLE = 8;

  /**
   * Encodes 20 ms of samples, which it must not change, and sets all of {@code frame}.
   *
   * @param mode the index of an AMR or AMR-WB mode; other codecs ignore it
   */
  void encode(short[] pcm, int mode, Frame frame);

  /** Returns whether these samples reset the encoder once they are encoded. Changes no state. */
  boolean isHomingFrame(short[] pcm);

  /** Returns whether the bits under {@code mask} of all 160 samples are the homing pattern. */
  static boolean isHomingPattern(short[] pcm, int mask) {
    for (int i = 0; i < Frame.SAMPLES; i++) {
      if ((pcm[i] & mask) != HOMING_SAMPLE) {
        return false;
      }
    }
    return true;
  }
}
