package io.speechbeam.transforms.records;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Frames of random bits in every reception state. */
public final class RandomFrames {
  private RandomFrames() {}

  public static Frame frame(Random random, Codec codec) {
    FrameType type = random.nextBoolean() ? FrameType.SPEECH : pick(random, FrameType.values());
    AmrMode mode = codec == Codec.AMR ? pick(random, AmrMode.values()) : AmrMode.MR122;
    Frame frame = new Frame().set(codec, type, mode, 0);
    if (codec == Codec.AMR_WB) {
      frame.set(type, pick(random, AmrWbMode.values()), 0);
    }
    if (random.nextInt(8) > 0) {
      int size =
          codec.isSampleBased() ? Math.min(frame.layout().size(), 1 + random.nextInt(999)) : 0;
      int bits = size > 0 ? size * frame.layout().width(0) : frame.layout().bits();
      byte[] bytes = new byte[(bits + 7) / 8];
      random.nextBytes(bytes);
      frame.readBits(bytes, 0, bytes.length);
    }
    frame.setFlags(codec == Codec.AMR || codec.isSampleBased() ? 0 : random.nextInt(32));
    return frame;
  }

  public static List<Frame> of(long seed, Codec codec, int count) {
    Random random = new Random(seed);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < count) {
      frames.add(frame(random, codec));
    }
    return frames;
  }

  /** Returns a stream that goes through every codec. */
  public static List<Frame> ofEveryCodec(long seed, int countEach) {
    List<Frame> frames = new ArrayList<>();
    for (Codec codec : Codec.values()) {
      frames.addAll(of(seed, codec, countEach));
    }
    return frames;
  }

  private static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
