package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.format.RadioLink;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A running {@link CodecStage}, with the tally of what it sent and lost. */
final class Hop implements Stage.Step {
  private final Encoder encoder;
  private final RadioLink radio;
  private final Decoder decoder;
  private final BooleanSupplier erasures;
  private final @Nullable BooleanSupplier flips;
  private final Frame frame = new Frame();
  private final byte[] packed = new byte[Frame.MAX_BYTES];
  private long frames;
  private long speechFrames;
  private long sentFrames;
  private long erasedFrames;
  private long sentBits;
  private long flippedBits;

  Hop(CodecStage stage, long frameSeed, long bitSeed) {
    encoder = stage.codec().newEncoder(stage.settings());
    radio = new RadioLink(stage.codec());
    decoder = stage.codec().newDecoder();
    erasures = stage.frames().errors().start(frameSeed);
    flips = stage.bits().errors().rate() > 0 ? stage.bits().errors().start(bitSeed) : null;
  }

  @Override
  public void process(short[] pcm) {
    encoder.encode(pcm, frame);
    radio.send(frame);
    frames++;
    // The link's state moves on in a pause too, but what was not sent cannot be lost.
    boolean erased = erasures.getAsBoolean();
    if (frame.type() != FrameType.NO_DATA) {
      sentFrames++;
      speechFrames += frame.type() == FrameType.SPEECH ? 1 : 0;
      sendBits();
      if (erased) {
        erasedFrames++;
        int alignment = frame.flags() & GsmFlags.TIME_ALIGNMENT;
        frame.set(frame.codec(), FrameType.LOST, frame.mode(), 0).setFlags(alignment);
      }
    }
    decoder.decode(frame, pcm);
  }

  double bitRateKbps() {
    return frames == 0 ? 0 : sentBits / (20.0 * frames);
  }

  double dtxShare() {
    return share(frames - speechFrames, frames);
  }

  double erasedShare() {
    return share(erasedFrames, sentFrames);
  }

  double flippedShare() {
    return share(flippedBits, sentBits);
  }

  /**
   * Sends the bits in the order of the layout, each value's highest first. No check finds a flip.
   * They are flipped while packed, since in half rate two of them decide the layout of the rest.
   */
  private void sendBits() {
    if (flips == null) {
      for (int i = 0; i < frame.size(); i++) {
        sentBits += frame.sentWidth(i);
      }
      return;
    }
    int length = frame.writeBits(packed, 0);
    FrameLayout layout = frame.layout();
    for (int i = 0, start = 0; i < frame.size(); i++) {
      for (int bit = start; bit < start + frame.sentWidth(i); bit++, sentBits++) {
        if (flips.getAsBoolean()) {
          packed[bit / 8] ^= (byte) (0x80 >> (bit % 8));
          flippedBits++;
        }
      }
      start += layout.width(frame.codec().isSampleBased() ? 0 : i);
    }
    frame.readBits(packed, 0, length);
  }

  private static double share(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
