package io.speechbeam.codec.internal.amrwb;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded signals and frames that reach AMR-WB's limits. They are the same on every platform. */
public final class WideStreams {
  private static final int SAMPLES = 320;

  private static final FrameType[] TYPES = {
    FrameType.SPEECH,
    FrameType.SPEECH,
    FrameType.SPEECH,
    FrameType.SPEECH_BAD,
    FrameType.LOST,
    FrameType.NO_DATA,
    FrameType.SID_FIRST,
    FrameType.SID_UPDATE,
    FrameType.SID_BAD
  };

  private WideStreams() {}

  /**
   * Returns stretches of vowels, noise, tones, squares and homing frames, from faint to clipped.
   */
  public static short[] signal(long seed, int frames) {
    Random random = new Random(seed);
    short[] pcm = new short[frames * SAMPLES];
    for (int start = 0, kind = 0; start < pcm.length; kind = (kind + 1) % 9) {
      int length =
          Math.min(pcm.length - start, SAMPLES * (kind == 1 ? 45 : 3 + random.nextInt(14)));
      double level = kind == 1 ? 8 << random.nextInt(5) : 1 << (4 + random.nextInt(14));
      double angle = Math.PI / (1.1 + random.nextInt(60));
      double radius = 1 - 1.0 / (8 << random.nextInt(7));
      int period = 40 + random.nextInt(260);
      double last = 0;
      double before = 0;
      for (int n = 0; n < length; n++) {
        double pulse = n % period == 0 ? 1 : 0;
        double ringing =
            2 * radius * StrictMath.cos(angle) * last - radius * radius * before + pulse;
        before = last;
        last = ringing;
        double value =
            switch (kind) {
              case 0, 5 -> level * ringing;
              case 1, 4 -> level * (random.nextInt(201) - 100) / 100;
              case 2 -> level * StrictMath.sin(angle * n);
              case 3 -> level * Math.signum(StrictMath.sin(angle * n));
              case 6 -> level * pulse;
              case 7 -> level * StrictMath.sin(angle * n * n / length);
              default -> n < 2 * SAMPLES ? 8 : 0;
            };
        pcm[start + n] = (short) Math.max(-32768, Math.min(32767, Math.round(value)));
      }
      start += length;
    }
    return pcm;
  }

  /**
   * Returns a mode for each frame: one that stays, or for a negative number one that changes now
   * and then.
   */
  public static int[] modes(int mode, int frames) {
    Random random = new Random(frames);
    int[] modes = new int[frames];
    for (int i = 0; i < frames; i++) {
      modes[i] =
          mode >= 0 ? mode : i > 0 && random.nextInt(4) > 0 ? modes[i - 1] : random.nextInt(9);
    }
    return modes;
  }

  public static List<Frame> encode(short[] pcm, int[] modes, boolean dtx) {
    Encoder encoder = Codec.AMR_WB.newEncoder(EncoderSettings.defaults().withDtx(dtx));
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < modes.length; i++) {
      Frame frame = new Frame();
      encoder.setWideMode(AmrWbMode.ofIndex(modes[i]));
      encoder.encode(Arrays.copyOfRange(pcm, i * SAMPLES, (i + 1) * SAMPLES), frame);
      frames.add(frame);
    }
    return frames;
  }

  public static short[] decode(List<Frame> frames) {
    Decoder decoder = Codec.AMR_WB.newDecoder();
    short[] pcm = new short[frames.size() * SAMPLES];
    short[] one = new short[SAMPLES];
    for (int i = 0; i < frames.size(); i++) {
      decoder.decode(frames.get(i), one);
      System.arraycopy(one, 0, pcm, i * SAMPLES, SAMPLES);
    }
    return pcm;
  }

  /** Returns the frames with bursts of them lost, not sent, or marked bad with bits flipped. */
  public static List<Frame> damage(List<Frame> frames, long seed) {
    Random random = new Random(seed);
    List<Frame> damaged = new ArrayList<>();
    int kind = 0;
    for (Frame frame : frames) {
      kind = random.nextInt(kind < 3 ? 2 : 6) == 0 ? random.nextInt(6) : kind;
      Frame copy = frame.copy();
      if (kind < 2) {
        copy.set(kind == 0 ? FrameType.LOST : FrameType.NO_DATA, frame.wideMode(), 0);
      } else if (kind == 2 && frame.size() > 0) {
        copy.setType(frame.type().isSid() ? FrameType.SID_BAD : FrameType.SPEECH_BAD);
        for (int i = 0; i < copy.size(); i++) {
          copy.values()[i] ^= (short) (random.nextInt(2) << random.nextInt(copy.layout().width(i)));
        }
      }
      damaged.add(copy);
    }
    return damaged;
  }

  /** Returns runs of frames of every type with random values, and pauses long enough to mute. */
  public static List<Frame> randomFrames(long seed, int count) {
    Random random = new Random(seed);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < count) {
      FrameType type = TYPES[random.nextInt(TYPES.length)];
      AmrWbMode mode = AmrWbMode.ofIndex(random.nextInt(9));
      boolean empty = type == FrameType.LOST || type == FrameType.NO_DATA;
      for (int run = empty && random.nextInt(8) == 0 ? 60 : 1 + random.nextInt(5); run > 0; run--) {
        Frame frame = new Frame().set(type, mode, 0);
        frame.set(type, mode, empty ? 0 : frame.layout().size());
        for (int i = 0; i < frame.size(); i++) {
          frame.values()[i] = (short) random.nextInt(1 << frame.layout().width(i));
        }
        frames.add(frame);
      }
    }
    return frames;
  }
}
