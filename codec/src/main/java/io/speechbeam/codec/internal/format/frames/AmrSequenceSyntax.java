package io.speechbeam.codec.internal.format.frames;

import static io.speechbeam.codec.FrameType.NO_DATA;
import static io.speechbeam.codec.FrameType.ONSET;
import static io.speechbeam.codec.FrameType.SID_BAD;
import static io.speechbeam.codec.FrameType.SID_FIRST;
import static io.speechbeam.codec.FrameType.SID_UPDATE;
import static io.speechbeam.codec.FrameType.SPEECH;
import static io.speechbeam.codec.FrameType.SPEECH_BAD;
import static io.speechbeam.codec.FrameType.SPEECH_DEGRADED;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.amr.AmrHoming;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An AMR test sequence frame (TS 26.073): the type, 244 bits, the mode and four spare words. */
final class AmrSequenceSyntax implements FrameSyntax {
  /** The transmitter's frame types, by number. */
  static final List<FrameType> TRANSMITTED = List.of(SPEECH, SID_FIRST, SID_UPDATE, NO_DATA);

  /** The receiver's frame types, by number. */
  static final List<FrameType> RECEIVED =
      List.of(SPEECH, SPEECH_DEGRADED, ONSET, SPEECH_BAD, SID_FIRST, SID_UPDATE, SID_BAD, NO_DATA);

  private static final int MODE_WORD = 245;

  private final List<FrameType> types;

  AmrSequenceSyntax(List<FrameType> types) {
    this.types = types;
  }

  @Override
  public int length() {
    return 500;
  }

  @Override
  public boolean holds(FrameType type) {
    return types.contains(type);
  }

  @Override
  public @Nullable String parse(byte[] bytes, int offset, Frame frame) {
    int number = Words.get(bytes, offset, 0);
    if (number < 0 || number >= types.size()) {
      return Words.outOfRange("the frame type", number, types.size() - 1);
    }
    FrameType type = types.get(number);
    int index = type == NO_DATA ? AmrMode.MR122.index() : Words.get(bytes, offset, MODE_WORD);
    if (index >> 3 != 0) {
      return Words.outOfRange("the mode", index, 7);
    }
    AmrMode mode = AmrMode.ofIndex(index);
    frame.set(Codec.AMR, type, mode, frame.set(Codec.AMR, type, mode, 0).layout().size());
    if (type.isSid() || type == NO_DATA) {
      frame.setFlags(AmrHoming.flags(bytes, offset + 2));
    }
    return Words.parseBits(bytes, offset + 2, frame);
  }

  @Override
  public void format(Frame frame, byte[] bytes, int offset) {
    Words.put(bytes, offset, 0, types.indexOf(frame.type()));
    Words.formatBits(frame, bytes, offset + 2);
    Words.put(bytes, offset, MODE_WORD, frame.type() == NO_DATA ? -1 : frame.mode().index());
  }
}
