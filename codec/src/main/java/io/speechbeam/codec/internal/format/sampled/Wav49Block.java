package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.fr.FrFrames;

/** Microsoft's packing of two full rate frames in 65 bytes, least significant bit first. */
final class Wav49Block {
  static final int BYTES = 65;
  static final int SAMPLES = 2 * Frame.SAMPLES;

  /** The bytes that hold the first frame; the second starts in the middle of the last. */
  static final int FIRST_FRAME_BYTES = 33;

  private static final FrameLayout LAYOUT = FrFrames.LAYOUT;

  private Wav49Block() {}

  /** Reads frame 0 or 1 of a block. */
  static void unpack(byte[] block, int half, Frame frame) {
    short[] values = frame.set(Codec.FR, FrameType.SPEECH, LAYOUT.size()).values();
    int next = half * FIRST_FRAME_BYTES;
    int held = 4 * half;
    int window = half == 0 ? 0 : (block[next - 1] & 0xFF) >> 4;
    for (int i = 0; i < LAYOUT.size(); i++) {
      int width = LAYOUT.width(i);
      if (held < width) {
        window |= (block[next++] & 0xFF) << held;
        held += 8;
      }
      values[i] = (short) (window & ((1 << width) - 1));
      window >>= width;
      held -= width;
    }
    frame.setType(FrFrames.classify(frame));
  }

  /** Writes frame 0 of a block, or after that frame 1. */
  static void pack(short[] values, int half, byte[] block) {
    int next = half * (FIRST_FRAME_BYTES - 1);
    int held = 4 * half;
    int window = half == 0 ? 0 : block[next] & 0xF;
    for (int i = 0; i < LAYOUT.size(); i++) {
      window |= values[i] << held;
      held += LAYOUT.width(i);
      if (held >= 8) {
        block[next++] = (byte) window;
        window >>= 8;
        held -= 8;
      }
    }
    if (held > 0) {
      block[next] = (byte) window;
    }
  }
}
