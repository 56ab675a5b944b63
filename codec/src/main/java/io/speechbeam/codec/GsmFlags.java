package io.speechbeam.codec;

/**
 * The flags that travel with a GSM frame (GSM 06.41 and 06.81), mapped without loss to and from a
 * {@link Frame}. The frame's type tells most of them; its {@link Frame#flags} hold the rest.
 */
public final class GsmFlags {
  /** TAF: a silence descriptor is due in this frame. */
  public static final int TIME_ALIGNMENT = 1;

  /** The encoder's detector heard no voice in this speech frame: it belongs to the hangover. */
  public static final int HANGOVER = 2;

  /** BFI is set on a frame of type {@link FrameType#SID_BAD}. */
  public static final int BAD = 4;

  /** UFI is set on a frame of type {@link FrameType#SPEECH_BAD} or {@link FrameType#SID_BAD}. */
  public static final int UNRELIABLE = 8;

  /** The SID flag is 2, not 1, on a frame of type {@link FrameType#SID_BAD}. */
  public static final int SID_CERTAIN = 16;

  private GsmFlags() {}

  /** Sets a frame's type and flags from the receiver's flags; {@code sid} is 0, 1 or 2. */
  public static void receive(Frame frame, boolean bfi, boolean ufi, int sid, boolean taf) {
    int flags = taf ? TIME_ALIGNMENT : 0;
    if (sid == 0 && !bfi) {
      frame.setType(ufi ? FrameType.SPEECH_DEGRADED : FrameType.SPEECH);
    } else if (sid == 0) {
      frame.setType(FrameType.SPEECH_BAD);
      flags |= ufi ? UNRELIABLE : 0;
    } else if (sid == 2 && !bfi && !ufi) {
      frame.setType(FrameType.SID_UPDATE);
    } else {
      frame.setType(FrameType.SID_BAD);
      flags |= (bfi ? BAD : 0) | (ufi ? UNRELIABLE : 0) | (sid == 2 ? SID_CERTAIN : 0);
    }
    frame.setFlags(flags);
  }

  /** Returns the bad frame indication. */
  public static boolean bfi(Frame frame) {
    FrameType type = frame.type();
    return isAbsent(frame) || type == FrameType.SPEECH_BAD || has(frame, BAD);
  }

  /** Returns the unreliable frame indication, which only half rate uses. */
  public static boolean ufi(Frame frame) {
    return isAbsent(frame) || frame.type() == FrameType.SPEECH_DEGRADED || has(frame, UNRELIABLE);
  }

  /** Returns the SID flag: 0 for none, 1 for a probable and 2 for a certain silence descriptor. */
  public static int sid(Frame frame) {
    if (frame.size() == 0 || !frame.type().isSid()) {
      return 0;
    }
    return frame.type() == FrameType.SID_UPDATE || has(frame, SID_CERTAIN) ? 2 : 1;
  }

  /** Returns the time alignment flag. */
  public static boolean taf(Frame frame) {
    return has(frame, TIME_ALIGNMENT);
  }

  /** Returns the encoder's voice activity flag. */
  public static boolean vad(Frame frame) {
    return !frame.type().isSid() && !isAbsent(frame) && !has(frame, HANGOVER);
  }

  /** An onset, which GSM does not have, counts as a frame that did not arrive. */
  private static boolean isAbsent(Frame frame) {
    FrameType type = frame.type();
    return frame.size() == 0
        || type == FrameType.NO_DATA
        || type == FrameType.LOST
        || type == FrameType.ONSET;
  }

  private static boolean has(Frame frame, int flag) {
    return (frame.flags() & flag) != 0;
  }
}
