package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.g729.G729Frames;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;
import java.io.IOException;
import java.util.List;

/**
 * G.729 as Asterisk stores it: ten bytes for each 10 ms of speech, and nothing else.
 *
 * <p>Some programs append RTP payloads as they come, with their silence descriptors of two bytes,
 * and nothing marks those. What gives them away is the parity bit in every frame of speech, which
 * is wrong in half of the frames that are read from the wrong place.
 */
final class G729Format implements MonoFormat {
  private static final int LENGTH = Kind.SPEECH.bytes();

  /** So many parity bits in a row are right by chance once in four billion tries. */
  private static final int CONFIRMING_FRAMES = 32;

  /** Fewer wrong ones than this among them are errors of the channel, and no shift. */
  private static final int STRAY_ERRORS = 4;

  @Override
  public String name() {
    return "g729";
  }

  @Override
  public List<String> extensions() {
    return List.of("g729", "g729a");
  }

  @Override
  public Codec codec() {
    return Codec.G729;
  }

  @Override
  public List<AudioStream> stream(Input input, ReadOptions options) throws IOException {
    int available = input.peek(LENGTH).length;
    if (available > 0 && available < LENGTH) {
      throw input.refusal("frame 0 is cut off: " + available + " of the 10 bytes of g729");
    }
    return AudioStream.only(Codec.G729, "", new Halves(input));
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    byte[] bytes = new byte[LENGTH];
    return frame -> {
      for (int half = 0; half < 2 && G729Frames.kind(frame, half) != Kind.ABSENT; half++) {
        if (G729Frames.write(frame, half, bytes, 0) != LENGTH) {
          throw new IllegalArgumentException("g729 holds only speech, and not " + frame);
        }
        output.write(bytes);
      }
    };
  }

  private static final class Halves extends HalfReader {
    private final Input input;
    private final byte[] bytes = new byte[LENGTH];
    private long frames;
    private long wrongParities;
    private long firstWrongParity;

    Halves(Input input) {
      this.input = input;
    }

    @Override
    boolean readHalf(Frame frame, int half) throws IOException {
      long start = input.position();
      int count = input.read(bytes, 0, LENGTH);
      if (count < LENGTH) {
        reportAtEnd(start, count);
        return false;
      }
      frames++;
      if (!G729Frames.hasRightParity(bytes, 0)) {
        if (realign(start)) {
          G729Frames.put(frame, half, Kind.ERASED);
          return true;
        }
        firstWrongParity = wrongParities++ == 0 ? start : firstWrongParity;
      }
      G729Frames.put(frame, half, Kind.SPEECH, bytes, 0);
      return true;
    }

    /** Skips to where the parity bits are right again, if they are not right here. */
    private boolean realign(long start) throws IOException {
      int needed = (CONFIRMING_FRAMES + 1) * LENGTH;
      byte[] ahead = input.peek(needed);
      if (ahead.length < needed || wrongParities(ahead, 0) < STRAY_ERRORS) {
        return false;
      }
      for (int shift = 1; shift < LENGTH; shift++) {
        if (wrongParities(ahead, shift) == 0) {
          String cause =
              shift % 2 == 0
                  ? "probably by silence descriptors, whose pause a raw file cannot keep"
                  : "so bytes were lost or added";
          input.warnings().damage(start, "the frames are shifted by " + shift + " bytes, " + cause);
          input.skip(shift);
          return true;
        }
      }
      return false;
    }

    private static int wrongParities(byte[] ahead, int shift) {
      int wrong = 0;
      for (int i = 0; i < CONFIRMING_FRAMES; i++) {
        wrong += G729Frames.hasRightParity(ahead, shift + i * LENGTH) ? 0 : 1;
      }
      return wrong;
    }

    private void reportAtEnd(long start, int count) throws IOException {
      if (wrongParities > 0) {
        String what = wrongParities + " of " + frames + " frames of 10 ms have a wrong parity bit";
        wrongParities = 0;
        input
            .warnings()
            .damage(
                firstWrongParity,
                what + ": they are damaged, shifted by silence descriptors, or not G.729");
      }
      if (count > 0) {
        input
            .warnings()
            .damage(start, "the last frame is cut off after " + count + " of its 10 bytes");
      }
    }
  }
}
