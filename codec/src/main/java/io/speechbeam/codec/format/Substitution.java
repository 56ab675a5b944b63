package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces each frame that a format cannot hold by the nearest one that it can. */
final class Substitution {
  /** Frames kept to bring a decoder and an encoder near the stream's state when a gap starts. */
  private static final int HISTORY = 10;

  private enum Remedy {
    AS_SPEECH("degraded frames", "stored as good speech"),
    AS_GAP("lost or bad frames", "stored as frames without data"),
    SID_REPEATED("gaps in pauses", "filled with the silence descriptor"),
    NOISE_ENCODED("pauses", "filled with comfort noise and encoded as speech"),
    CONCEALED("lost or bad frames", "concealed and encoded again");

    private final String frames;
    private final String action;

    Remedy(String frames, String action) {
      this.frames = frames;
      this.action = action;
    }
  }

  private final String formatName;
  private final boolean holdsAnything;
  private final Set<FrameType> held = EnumSet.noneOf(FrameType.class);
  private final Map<Remedy, long[]> counts = new EnumMap<>(Remedy.class);
  private final Frame[] history = new Frame[HISTORY];
  private final Frame substitute = new Frame();
  private final short[] pcm = new short[Frame.MAX_SAMPLES];
  private @Nullable Decoder decoder;
  private @Nullable Encoder encoder;
  private long seen;

  /** How many of the frames seen the decoder and the encoder have followed. */
  private long followed;

  Substitution(Format format) {
    formatName = format.name();
    holdsAnything = format.codec() == null;
    for (FrameType type : FrameType.values()) {
      if (format.holds(type)) {
        held.add(type);
      }
    }
    for (int i = 0; i < HISTORY; i++) {
      history[i] = new Frame();
    }
  }

  /** Returns the frame itself or its substitute, which is valid until the next call. */
  Frame apply(Frame frame) {
    if (holdsAnything) {
      return frame;
    }
    FrameType type = frame.type();
    boolean lacksBits = frame.size() == 0 && needsBits(frame);
    Frame storable = held.contains(type) && !lacksBits ? frame : replace(frame);
    if (!held.contains(FrameType.NO_DATA) && !frame.codec().isLinear()) {
      history[(int) (seen++ % HISTORY)].copyFrom(storable);
    }
    return storable;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    counts.forEach(
        (remedy, count) ->
            notes.add(
                formatName
                    + " cannot hold "
                    + remedy.frames
                    + ": "
                    + count[0]
                    + " "
                    + remedy.action));
    return notes;
  }

  private static boolean needsBits(Frame frame) {
    return switch (frame.type()) {
      case SPEECH, SPEECH_DEGRADED, SPEECH_BAD, SID_UPDATE -> true;
      default -> false;
    };
  }

  private Frame replace(Frame frame) {
    if (frame.type() == FrameType.SPEECH_DEGRADED && frame.size() > 0) {
      substitute.copyFrom(frame).setType(FrameType.SPEECH);
      return counted(Remedy.AS_SPEECH);
    }
    if (held.contains(FrameType.NO_DATA)) {
      substitute.set(frame.codec(), FrameType.NO_DATA, frame.mode(), 0);
      return counted(Remedy.AS_GAP);
    }
    Frame last = history[(int) ((seen + HISTORY - 1) % HISTORY)];
    if (last.type() == FrameType.SID_UPDATE) {
      // A descriptor that the radio link withheld is still in the frame; else the last one serves.
      boolean withheld = frame.type() == FrameType.NO_DATA && frame.size() > 0;
      substitute.copyFrom(withheld ? frame : last).setType(FrameType.SID_UPDATE);
      return counted(Remedy.SID_REPEATED);
    }
    conceal(frame);
    boolean lost = frame.type() == FrameType.LOST || frame.type() == FrameType.SPEECH_BAD;
    return counted(frame.codec() == Codec.G729 && !lost ? Remedy.NOISE_ENCODED : Remedy.CONCEALED);
  }

  private void conceal(Frame frame) {
    if (decoder == null || encoder == null) {
      decoder = frame.codec().newDecoder();
      encoder = frame.codec().newEncoder();
    }
    if (seen - followed > HISTORY) {
      decoder.reset();
      encoder.reset();
      followed = seen - HISTORY;
    }
    for (; followed < seen; followed++) {
      decoder.decode(history[(int) (followed % HISTORY)], pcm);
      encoder.encode(pcm, substitute);
    }
    decoder.decode(frame, pcm);
    encoder.encode(pcm, frame.length(), substitute);
    followed++;
  }

  private Frame counted(Remedy remedy) {
    counts.computeIfAbsent(remedy, unused -> new long[1])[0]++;
    return substitute;
  }
}
