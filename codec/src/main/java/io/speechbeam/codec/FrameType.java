package io.speechbeam.codec;

import java.util.Locale;

/** What a frame is and how it was received. */
public enum FrameType {
  /** Speech, received intact. */
  SPEECH,
  /** Speech that may have errors: AMR's degraded frame, or half rate's UFI without BFI. */
  SPEECH_DEGRADED,
  /** AMR's announcement that speech is about to resume. */
  ONSET,
  /** Speech known to have errors. The decoder conceals it, and may use some of its bits. */
  SPEECH_BAD,
  /** AMR's mark of the start of a pause. */
  SID_FIRST,
  /** A valid silence descriptor, which carries comfort noise parameters. */
  SID_UPDATE,
  /** A silence descriptor whose parameters cannot be trusted. */
  SID_BAD,
  /** Nothing was sent, as between the silence descriptors of a pause. */
  NO_DATA,
  /** Something was sent and did not arrive. The decoder conceals it. */
  LOST;

  /** Returns the name used in reports and listings, such as {@code sid_update}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether this is one of the three kinds of silence descriptor. */
  public boolean isSid() {
    return this == SID_FIRST || this == SID_UPDATE || this == SID_BAD;
  }
}
