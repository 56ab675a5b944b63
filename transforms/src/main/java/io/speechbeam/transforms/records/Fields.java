package io.speechbeam.transforms.records;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.FrameKind;
import io.speechbeam.schemas.FrameMode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fields that chunk records and parameter records share. */
final class Fields {
  static final int VERSION = 1;

  /** 178,000 years of frames, which leaves room to count on and to turn into milliseconds. */
  private static final long MAX_POSITION = 1L << 48;

  private static final int MAX_ID_LENGTH = 4096;
  private static final int MAX_QUOTED = 40;

  /** The symbols of each codec's modes, by the modes' index. */
  private static final List<FrameMode> NARROW_MODES =
      List.copyOf(EnumSet.range(FrameMode.MR475, FrameMode.MR122));

  private static final List<FrameMode> WIDE_MODES =
      List.copyOf(EnumSet.range(FrameMode.WB660, FrameMode.WB2385));

  private static final Map<FrameType, FrameKind> KINDS = new EnumMap<>(FrameType.class);
  private static final Map<FrameKind, FrameType> TYPES = new EnumMap<>(FrameKind.class);
  private static final Map<String, Codec> CODECS = new HashMap<>();

  static {
    for (FrameType type : FrameType.values()) {
      KINDS.put(type, FrameKind.valueOf(type.name()));
      TYPES.put(FrameKind.valueOf(type.name()), type);
    }
    for (Codec codec : Codec.values()) {
      CODECS.put(codec.id(), codec);
    }
  }

  private Fields() {}

  static void checkPlace(int version, @Nullable String streamId, long position) {
    if (version != VERSION) {
      throw new MalformedRecordException(
          "the record has version " + version + "; this release reads version " + VERSION);
    }
    if (streamId == null || streamId.length() > MAX_ID_LENGTH) {
      throw new MalformedRecordException("the stream id is missing or over 4,096 characters long");
    }
    if (position < 0 || position > MAX_POSITION) {
      throw new MalformedRecordException("position " + position + " is not between 0 and 2^48");
    }
  }

  static Codec codec(@Nullable String id) {
    Codec usual = CODECS.get(id);
    if (usual != null) {
      return usual;
    }
    String name = String.valueOf(id);
    try {
      return Codec.parse(name.length() > MAX_QUOTED ? shortened(name) : name);
    } catch (IllegalArgumentException e) {
      throw new MalformedRecordException(String.valueOf(e.getMessage()));
    }
  }

  /** Makes a record's text fit into a message of one line. */
  static String shortened(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(MAX_QUOTED)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return shown.length() < text.length() ? shown + "..." : shown.toString();
  }

  static FrameKind kind(Frame frame) {
    return Objects.requireNonNull(KINDS.get(frame.type()));
  }

  static @Nullable FrameMode mode(Frame frame) {
    if (frame.codec() == Codec.AMR_WB) {
      return WIDE_MODES.get(frame.wideMode().index());
    }
    boolean hasMode = frame.codec() == Codec.AMR || frame.mode() != AmrMode.MR122;
    return hasMode ? NARROW_MODES.get(frame.mode().index()) : null;
  }

  /** Starts a frame with no values yet. */
  static void start(
      Frame frame, Codec codec, @Nullable FrameKind kind, @Nullable FrameMode mode, boolean bits) {
    FrameType type = TYPES.get(kind);
    if (type == null) {
      throw new MalformedRecordException("its kind is not one that this release knows");
    }
    if (mode == null) {
      if (bits && (codec == Codec.AMR || codec == Codec.AMR_WB)) {
        throw new MalformedRecordException("an AMR frame with bits needs a mode");
      }
      frame.set(codec, type);
      return;
    }
    int index = (codec == Codec.AMR_WB ? WIDE_MODES : NARROW_MODES).indexOf(mode);
    if (index < 0) {
      throw new MalformedRecordException(
          "its mode is not one that this release knows for " + codec.title());
    }
    if (codec == Codec.AMR_WB) {
      frame.set(type, AmrWbMode.ofIndex(index), 0);
    } else {
      frame.set(codec, type, AmrMode.ofIndex(index), 0);
    }
  }
}
