package io.speechbeam.codec.internal;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;

/** The fixed bits by which a GSM silence descriptor is told from speech. */
public final class SidCodeword {
  private final int[] masks;
  private final int expected;
  private final int validBelow;
  private final int invalidBelow;

  /**
   * Describes a codeword.
   *
   * @param positions its bits, counted from the frame's first, in ascending order
   * @param ones whether they are all ones rather than all zeros
   * @param validBelow a frame with fewer deviations is a valid descriptor
   * @param invalidBelow otherwise one with fewer than these is an invalid descriptor
   */
  public SidCodeword(
      FrameLayout layout, int[] positions, boolean ones, int validBelow, int invalidBelow) {
    this.masks = new int[layout.size()];
    this.expected = ones ? -1 : 0;
    this.validBelow = validBelow;
    this.invalidBelow = invalidBelow;
    int parameter = 0;
    int end = layout.width(0);
    for (int position : positions) {
      while (position >= end) {
        end += layout.width(++parameter);
      }
      masks[parameter] |= 1 << (end - 1 - position);
    }
  }

  /** Writes the codeword into a frame's values. */
  public void insert(short[] values) {
    for (int i = 0; i < masks.length; i++) {
      values[i] = (short) ((values[i] & ~masks[i]) | (expected & masks[i]));
    }
  }

  /** Returns what the bits of an intact frame say that it is. */
  public FrameType classify(Frame frame) {
    short[] values = frame.values();
    int deviations = 0;
    for (int i = 0; i < masks.length && deviations < invalidBelow; i++) {
      deviations += Integer.bitCount((values[i] ^ expected) & masks[i]);
    }
    if (deviations < validBelow) {
      return FrameType.SID_UPDATE;
    }
    return deviations < invalidBelow ? FrameType.SID_BAD : FrameType.SPEECH;
  }
}
