package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import java.util.function.BooleanSupplier;

/** A running {@link Stage}, with the tally of what it sent and lost. */
final class Hop {
  private final Encoder encoder;
  private final Decoder decoder;
  private final BooleanSupplier erasures;
  private final Frame frame = new Frame();
  private final FrameCounts sent = new FrameCounts();

  /** The frames between the silence descriptors that a GSM radio link carries; else 0. */
  private final int alignmentPeriod;

  private long position;
  private long erased;
  private boolean inPause;

  Hop(Stage stage, long seed) {
    encoder = stage.codec().newEncoder(stage.settings());
    decoder = stage.codec().newDecoder();
    erasures = stage.erasures().start(seed);
    alignmentPeriod = stage.codec() == Codec.EFR ? 24 : stage.codec() == Codec.HR ? 12 : 0;
  }

  void process(short[] pcm) {
    encoder.encode(pcm, frame);
    position++;
    if (alignmentPeriod > 0) {
      scheduleDescriptors();
    }
    sent.add(frame);
    // The link's state moves on in a pause too, but what was not sent cannot be lost.
    if (erasures.getAsBoolean() && frame.type() != FrameType.NO_DATA) {
      erased++;
      int alignment = frame.flags() & GsmFlags.TIME_ALIGNMENT;
      frame.set(frame.codec(), FrameType.LOST, frame.mode(), 0).setFlags(alignment);
    }
    decoder.decode(frame, pcm);
  }

  double bitRateKbps() {
    return position == 0 ? 0 : sent.bits() / (20.0 * position);
  }

  double dtxShare() {
    return position == 0 ? 0 : (double) (position - sent.frames(FrameType.SPEECH)) / position;
  }

  double erasedShare() {
    return erased == 0 ? 0 : (double) erased / (position - sent.frames(FrameType.NO_DATA));
  }

  /**
   * A GSM encoder gives a silence descriptor for every frame of a pause. The radio link sends the
   * first, and then those with the time alignment flag (GSM 06.41 and 06.81).
   */
  private void scheduleDescriptors() {
    boolean descriptor = frame.type() == FrameType.SID_UPDATE;
    if (position % alignmentPeriod == 0) {
      frame.setFlags(frame.flags() | GsmFlags.TIME_ALIGNMENT);
    } else if (descriptor && inPause) {
      frame.setType(FrameType.NO_DATA);
    }
    inPause = descriptor;
  }
}
