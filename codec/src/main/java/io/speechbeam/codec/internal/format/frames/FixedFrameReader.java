package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import java.io.IOException;

/**
 * Reads frames of one length. A malformed frame counts as lost. Where bytes have gone missing or
 * been added, reading goes on at the shift from which the frames are well-formed again.
 */
final class FixedFrameReader implements FrameReader {
  /** A four-bit signature matches by chance this many times in a row once in 16 million. */
  private static final int CONFIRMING_FRAMES = 6;

  private final Input input;
  private final Codec codec;
  private final FrameSyntax syntax;
  private final byte[] bytes;
  private long number;

  FixedFrameReader(Input input, Codec codec, FrameSyntax syntax) {
    this.input = input;
    this.codec = codec;
    this.syntax = syntax;
    this.bytes = new byte[syntax.length()];
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    long start = input.position();
    int count = input.read(bytes, 0, bytes.length);
    if (count < bytes.length) {
      if (count > 0) {
        report(start, "is cut off after " + count + " of its " + bytes.length + " bytes");
      }
      return false;
    }
    String problem = syntax.parse(bytes, 0, frame);
    if (problem != null) {
      report(start, problem);
      input.skip(shiftToSoundFrames(frame));
      frame.set(codec, FrameType.LOST);
    }
    number++;
    return true;
  }

  private void report(long offset, String problem) throws IOException {
    input.warnings().damage(offset, "frame " + number + " " + problem);
  }

  private int shiftToSoundFrames(Frame scratch) throws IOException {
    int length = bytes.length;
    byte[] ahead = input.peek((CONFIRMING_FRAMES + 1) * length);
    if (ahead.length < (CONFIRMING_FRAMES + 1) * length) {
      return 0;
    }
    // A damaged stretch that kept its length leaves most frames ahead where they were.
    if (soundFrames(ahead, 0, scratch) >= CONFIRMING_FRAMES / 2) {
      return 0;
    }
    for (int shift = 1; shift < length; shift++) {
      if (soundFrames(ahead, shift, scratch) == CONFIRMING_FRAMES) {
        return shift;
      }
    }
    return 0;
  }

  private int soundFrames(byte[] ahead, int shift, Frame scratch) {
    int sound = 0;
    for (int i = 0; i < CONFIRMING_FRAMES; i++) {
      if (syntax.parse(ahead, shift + i * bytes.length, scratch) == null) {
        sound++;
      } else if (shift > 0) {
        break;
      }
    }
    return sound;
  }
}
