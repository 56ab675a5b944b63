package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.format.FrameReader;
import java.io.IOException;

/**
 * What reaches the receiver of a GSM transmitter's frames over a link without errors (GSM 06.41,
 * 06.81): of a run of silence descriptors, only the first and those with the time alignment flag.
 * The others become frames without data, and keep their bits so that a copy loses nothing.
 */
final class IdealRadioLink implements FrameReader {
  private final FrameReader transmitter;
  private final int alignmentPeriod;
  private int sinceAlignment;
  private boolean inPause;

  IdealRadioLink(FrameReader transmitter, int alignmentPeriod) {
    this.transmitter = transmitter;
    this.alignmentPeriod = alignmentPeriod;
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    if (!transmitter.read(frame)) {
      return false;
    }
    sinceAlignment = (sinceAlignment + 1) % alignmentPeriod;
    boolean descriptor = frame.type() == FrameType.SID_UPDATE;
    if (sinceAlignment == 0) {
      frame.setFlags(frame.flags() | GsmFlags.TIME_ALIGNMENT);
    } else if (descriptor && inPause) {
      frame.setType(FrameType.NO_DATA);
    }
    inPause = descriptor;
    return true;
  }
}
