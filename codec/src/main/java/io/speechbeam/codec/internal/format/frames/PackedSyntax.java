package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.efr.EfrFrames;
import io.speechbeam.codec.internal.fr.FrFrames;
import io.speechbeam.codec.internal.hr.HrFrames;
import org.jspecify.annotations.Nullable;

/**
 * A GSM frame's bits as files and RTP carry them (TS 101 318, RFC 3551): an optional four-bit
 * signature, then the parameters in order. There are no flags, so the bits tell a descriptor.
 */
public final class PackedSyntax implements FrameSyntax {
  private static final int NO_SIGNATURE = -1;

  /** Full rate, 33 bytes. */
  public static final PackedSyntax FR = new PackedSyntax(Codec.FR, 33, 76, 0xD);

  /** Enhanced full rate, 31 bytes. */
  public static final PackedSyntax EFR = new PackedSyntax(Codec.EFR, 31, 57, 0xC);

  /** Half rate, 14 bytes. */
  public static final PackedSyntax HR = new PackedSyntax(Codec.HR, 14, 18, NO_SIGNATURE);

  private final Codec codec;
  private final int length;
  private final int parameters;
  private final int signature;

  private PackedSyntax(Codec codec, int length, int parameters, int signature) {
    this.codec = codec;
    this.length = length;
    this.parameters = parameters;
    this.signature = signature;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public boolean holds(FrameType type) {
    return type == FrameType.SPEECH || type == FrameType.SID_UPDATE;
  }

  @Override
  public @Nullable String parse(byte[] bytes, int offset, Frame frame) {
    int found = bytes[offset] >> 4 & 0xF;
    if (signature != NO_SIGNATURE && found != signature) {
      return "has the signature 0x%X, not 0x%X".formatted(found, signature);
    }
    Bits.unpack(bytes, offset, signatureBits(), frame.set(codec, FrameType.SPEECH, parameters));
    frame.setType(classify(frame));
    return null;
  }

  @Override
  public void format(Frame frame, byte[] bytes, int offset) {
    if (signature != NO_SIGNATURE) {
      bytes[offset] = (byte) (signature << 4);
    }
    Bits.pack(frame.values(), parameters, frame.layout(), bytes, offset, signatureBits());
  }

  private int signatureBits() {
    return signature == NO_SIGNATURE ? 0 : 4;
  }

  private FrameType classify(Frame frame) {
    return switch (codec) {
      case FR -> FrFrames.classify(frame);
      case EFR -> EfrFrames.SID_CODEWORD.classify(frame);
      // An unvoiced half rate frame is in another layout than the codeword, and never a descriptor.
      default ->
          frame.values()[HrFrames.MODE] == 0
              ? FrameType.SPEECH
              : HrFrames.SID_CODEWORD.classify(frame);
    };
  }
}
