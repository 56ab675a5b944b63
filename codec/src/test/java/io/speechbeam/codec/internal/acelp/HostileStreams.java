package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.FrameType.NO_DATA;
import static io.speechbeam.codec.FrameType.ONSET;
import static io.speechbeam.codec.FrameType.SID_BAD;
import static io.speechbeam.codec.FrameType.SID_FIRST;
import static io.speechbeam.codec.FrameType.SID_UPDATE;
import static io.speechbeam.codec.FrameType.SPEECH;
import static io.speechbeam.codec.FrameType.SPEECH_BAD;
import static io.speechbeam.codec.FrameType.SPEECH_DEGRADED;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Seeded streams that no encoder would send. Values are held for a while, often at their limits, so
 * that filters ring up to saturation or settle as on background noise; then errors strike.
 */
final class HostileStreams {
  private static final int FRAMES = 4000;
  private static final int[] LENGTHS = {1, 2, 3, 9, 25, 40, 70, 120};
  private static final double[] CHANCES = {0, 0, 0.02, 0.1, 0.3, 0.7, 1};
  private static final FrameType[][] AMR_EVENTS = {
    {SPEECH_BAD},
    {SPEECH_DEGRADED},
    {SPEECH_BAD, SPEECH_DEGRADED, SPEECH_DEGRADED},
    {NO_DATA, ONSET, SPEECH_BAD},
    {SID_UPDATE},
    {SID_FIRST, SID_BAD, NO_DATA, NO_DATA},
    {SID_UPDATE, NO_DATA, NO_DATA, NO_DATA, NO_DATA, NO_DATA, NO_DATA, SPEECH_BAD, ONSET},
    {NO_DATA}
  };

  private final Random random;
  private final int[] held = new int[57];

  private HostileStreams(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static List<Frame> of(Codec codec, long seed) {
    HostileStreams stream = new HostileStreams(seed);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < FRAMES) {
      stream.addPassage(codec, frames);
    }
    return frames;
  }

  private void addPassage(Codec codec, List<Frame> frames) {
    double change = CHANCES[random.nextInt(CHANCES.length)];
    double events = CHANCES[random.nextInt(CHANCES.length)];
    int kind = random.nextInt(AMR_EVENTS.length);
    AmrMode mode = AmrMode.ofIndex(random.nextInt(random.nextBoolean() ? 3 : 8));
    if (random.nextInt(3) > 0) {
      redraw(1);
    }
    for (int left = LENGTHS[random.nextInt(LENGTHS.length)]; left > 0; left--) {
      redraw(change);
      boolean event = random.nextDouble() < events;
      Frame frame = new Frame();
      if (codec == Codec.AMR) {
        FrameType[] types = AMR_EVENTS[kind];
        FrameType type = event ? types[random.nextInt(types.length)] : SPEECH;
        frame.set(codec, type, mode, frame.set(codec, type, mode, 0).layout().size());
      } else {
        boolean bad = event && (kind < 4 || random.nextBoolean());
        int sid = event && kind >= 4 ? random.nextInt(3) : 0;
        GsmFlags.receive(frame.set(codec, SPEECH, 57), bad, false, sid, random.nextInt(8) == 0);
      }
      FrameLayout layout = frame.layout();
      for (int i = 0; i < frame.size(); i++) {
        frame.values()[i] = (short) (held[i] >> (16 - layout.width(i)));
      }
      frames.add(frame);
    }
  }

  private void redraw(double chance) {
    for (int i = 0; i < held.length; i++) {
      if (random.nextDouble() < chance) {
        held[i] = random.nextInt(4) == 0 ? 0xFFFF * random.nextInt(2) : random.nextInt(0x10000);
      }
    }
  }
}
