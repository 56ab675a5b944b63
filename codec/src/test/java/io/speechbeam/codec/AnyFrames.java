package io.speechbeam.codec;

import io.speechbeam.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Streams that visit every state of a coder. */
final class AnyFrames {
  private AnyFrames() {}

  /** Speech with pauses, a stretch of clipping and homing frames. */
  static short[] audio(long seed, int frames) {
    Random random = new Random(seed);
    short[] pcm = Signals.speech(seed, frames);
    int loud = random.nextInt(frames - 5) * Frame.SAMPLES;
    for (int i = loud; i < loud + 5 * Frame.SAMPLES; i++) {
      pcm[i] = (short) Math.max(-32768, Math.min(32767, 40 * pcm[i]));
    }
    return Signals.withHoming(pcm, random.nextInt(frames - 2), 2);
  }

  static EncoderSettings settings(Codec codec, long seed, int frames) {
    Random random = new Random(seed);
    List<Integer> modes = new ArrayList<>();
    while (modes.size() < frames) {
      int mode = random.nextInt(codec == Codec.AMR_WB ? 9 : 8);
      for (int run = 1 + random.nextInt(6); run > 0; run--) {
        modes.add(mode);
      }
    }
    EncoderSettings plain = EncoderSettings.defaults();
    return (codec == Codec.AMR_WB
            ? plain.withWideModes(modes.stream().map(AmrWbMode::ofIndex).toList())
            : plain.withModes(modes.stream().map(AmrMode::ofIndex).toList()))
        .withDtx(random.nextInt(4) > 0)
        .withVadOption(1 + random.nextInt(2));
  }

  /** Takes samples to be at the codec's own rate, so that homing frames reach it. */
  static List<Frame> linear(short[] pcm, Codec codec) {
    return Signals.linear(pcm, codec.isWideband() ? Codec.PCM_WB : Codec.PCM);
  }

  /** An encoded stream in which runs of frames are replaced by anything at all. */
  static List<Frame> damaged(Codec codec, long seed, int frames) {
    Random random = new Random(seed);
    List<Frame> stream =
        Signals.transcode(
            linear(audio(seed, codec.isWideband() ? 2 * frames : frames), codec),
            codec,
            settings(codec, seed, frames));
    for (int i = random.nextInt(20); i < frames; i += 1 + random.nextInt(30)) {
      for (int end = Math.min(frames, i + 1 + random.nextInt(9)); i < end; i++) {
        stream.set(i, any(codec, random));
      }
    }
    return stream;
  }

  /** A frame of any type, mode and flags, with random, extreme or no values. */
  static Frame any(Codec codec, Random random) {
    FrameType[] types = FrameType.values();
    FrameType type = random.nextBoolean() ? FrameType.SPEECH : types[random.nextInt(types.length)];
    AmrMode mode = codec == Codec.AMR ? AmrMode.ofIndex(random.nextInt(8)) : AmrMode.MR122;
    Frame frame = new Frame().set(codec, type, mode, 0);
    if (codec == Codec.AMR_WB) {
      frame.set(type, AmrWbMode.ofIndex(random.nextInt(9)), 0);
    }
    if (type != FrameType.LOST && random.nextInt(10) > 0) {
      byte[] bits = new byte[(frame.layout().bits() + 7) / 8];
      random.nextBytes(bits);
      int pattern = random.nextInt(8);
      for (int i = 0; pattern < 2 && i < bits.length; i++) {
        bits[i] = (byte) (pattern == 0 ? bits[i] & random.nextInt() : bits[i] | ~1);
      }
      frame.readBits(bits, 0, bits.length);
    }
    frame.setFlags(random.nextInt(32));
    return frame;
  }
}
