package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.fr.FrFrames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A frame of the GSM test sequences: the parameters or their bits, with flags around them. */
final class GsmSequenceSyntax implements FrameSyntax {
  /** A word beside the parameters. */
  enum Flag {
    VAD,
    SP,
    BFI,
    UFI,
    SID,
    TAF
  }

  private final Codec codec;
  private final int parameters;
  private final int bodyWords;
  private final List<Flag> flags;

  /** How many of the flags come before the parameters. */
  private final int leading;

  GsmSequenceSyntax(Codec codec, int leading, Flag... flags) {
    this.codec = codec;
    this.leading = leading;
    this.flags = List.of(flags);
    this.parameters = codec == Codec.EFR ? 57 : codec == Codec.HR ? 18 : 76;
    this.bodyWords = codec == Codec.EFR ? 244 : parameters;
  }

  @Override
  public int length() {
    return 2 * (bodyWords + flags.size());
  }

  @Override
  public boolean holds(FrameType type) {
    return flags.contains(Flag.BFI) || type == FrameType.SPEECH || type == FrameType.SID_UPDATE;
  }

  @Override
  public @Nullable String parse(byte[] bytes, int offset, Frame frame) {
    for (int i = 0; i < flags.size(); i++) {
      Flag flag = flags.get(i);
      String problem =
          Words.outOfRange(flag.name(), get(flag, bytes, offset), flag == Flag.SID ? 2 : 1);
      if (problem != null) {
        return problem;
      }
    }
    frame.set(codec, FrameType.SPEECH, parameters);
    int body = offset + 2 * leading;
    String problem =
        codec == Codec.EFR
            ? Words.parseBits(bytes, body, frame)
            : Words.parseValues(bytes, body, frame);
    if (flags.contains(Flag.BFI)) {
      GsmFlags.receive(
          frame,
          get(Flag.BFI, bytes, offset) != 0,
          get(Flag.UFI, bytes, offset) != 0,
          get(Flag.SID, bytes, offset),
          get(Flag.TAF, bytes, offset) != 0);
    } else if (codec == Codec.FR) {
      frame.setType(FrFrames.classify(frame));
    } else if (get(Flag.SP, bytes, offset) == 0) {
      frame.setType(FrameType.SID_UPDATE);
    } else if (get(Flag.VAD, bytes, offset) == 0) {
      frame.setFlags(GsmFlags.HANGOVER);
    }
    return problem;
  }

  @Override
  public void format(Frame frame, byte[] bytes, int offset) {
    if (codec == Codec.EFR) {
      Words.formatBits(frame, bytes, offset + 2 * leading);
    } else {
      Words.formatValues(frame, bytes, offset + 2 * leading);
    }
    for (int i = 0; i < flags.size(); i++) {
      Words.put(bytes, offset, word(i), valueOf(flags.get(i), frame));
    }
  }

  private static int valueOf(Flag flag, Frame frame) {
    return switch (flag) {
      case VAD -> GsmFlags.vad(frame) ? 1 : 0;
      case SP -> frame.type().isSid() ? 0 : 1;
      case BFI -> GsmFlags.bfi(frame) ? 1 : 0;
      case UFI -> GsmFlags.ufi(frame) ? 1 : 0;
      case SID -> GsmFlags.sid(frame);
      case TAF -> GsmFlags.taf(frame) ? 1 : 0;
    };
  }

  private int get(Flag flag, byte[] bytes, int offset) {
    int index = flags.indexOf(flag);
    return index < 0 ? 0 : Words.get(bytes, offset, word(index));
  }

  private int word(int flagIndex) {
    return flagIndex < leading ? flagIndex : bodyWords + flagIndex;
  }
}
