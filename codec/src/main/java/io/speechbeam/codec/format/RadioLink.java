package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;

/**
 * What reaches the receiver of a GSM transmitter's frames over a link without errors (GSM 06.41,
 * 06.81): of a run of silence descriptors, only the first and those with the time alignment flag.
 * The others become frames without data, and keep their bits so that a copy loses nothing.
 */
public final class RadioLink {
  /** The frames in a signalling multiframe of 480 ms, which a half rate channel halves. */
  private static final int MULTIFRAME = 24;

  private final int alignmentPeriod;
  private int sinceAlignment;
  private boolean inPause;

  /** Starts a link for one stream. It changes frames only if the codec is EFR or HR. */
  public RadioLink(Codec codec) {
    alignmentPeriod = codec == Codec.EFR ? MULTIFRAME : codec == Codec.HR ? MULTIFRAME / 2 : 0;
  }

  /** Turns the transmitter's next frame into what is received. */
  public void send(Frame frame) {
    if (alignmentPeriod == 0) {
      return;
    }
    sinceAlignment = (sinceAlignment + 1) % alignmentPeriod;
    boolean descriptor = frame.type() == FrameType.SID_UPDATE;
    if (sinceAlignment == 0) {
      frame.setFlags(frame.flags() | GsmFlags.TIME_ALIGNMENT);
    } else if (descriptor && inPause) {
      frame.setType(FrameType.NO_DATA);
    }
    inPause = descriptor;
  }
}
