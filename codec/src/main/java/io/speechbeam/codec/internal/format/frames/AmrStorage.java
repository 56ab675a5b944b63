package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Frame;

/** {@link AmrBand#NARROW} by its former name. */
public final class AmrStorage {
  /** The most bytes in a stored frame, its header included. */
  public static final int MAX_LENGTH = AmrBand.MAX_LENGTH;

  private AmrStorage() {}

  /** See {@link AmrBand#bits}. */
  public static int bits(int frameType) {
    return AmrBand.NARROW.bits(frameType);
  }

  /** See {@link AmrBand#format}. */
  public static int format(Frame frame, byte[] bytes, int offset) {
    return AmrBand.NARROW.format(frame, bytes, offset);
  }

  /** See {@link AmrBand#parse}. */
  public static void parse(
      int frameType, boolean intact, byte[] bytes, int offset, int first, Frame frame) {
    AmrBand.NARROW.parse(frameType, intact, bytes, offset, first, frame);
  }
}
