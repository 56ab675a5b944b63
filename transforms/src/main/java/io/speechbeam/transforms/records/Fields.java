package io.speechbeam.transforms.records;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.FrameKind;
import io.speechbeam.schemas.FrameMode;
import org.jspecify.annotations.Nullable;

/** The fields that chunk records and parameter records share. */
final class Fields {
  static final int VERSION = 1;

  /** 178,000 years of frames, which leaves room to count on and to turn into milliseconds. */
  private static final long MAX_POSITION = 1L << 48;

  private static final int MAX_ID_LENGTH = 4096;
  private static final int MAX_QUOTED = 40;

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
    return FrameKind.valueOf(frame.type().name());
  }

  static @Nullable FrameMode mode(Frame frame) {
    boolean hasMode = frame.codec() == Codec.AMR || frame.mode() != AmrMode.MR122;
    return hasMode ? FrameMode.valueOf(frame.mode().name()) : null;
  }

  /** Starts a frame with no values yet. */
  static void start(
      Frame frame, Codec codec, @Nullable FrameKind kind, @Nullable FrameMode mode, boolean bits) {
    if (kind == null || kind == FrameKind.UNKNOWN) {
      throw new MalformedRecordException("its kind is not one that this release knows");
    }
    if (mode == FrameMode.UNKNOWN) {
      throw new MalformedRecordException("its mode is not one that this release knows");
    }
    if (mode == null && codec == Codec.AMR && bits) {
      throw new MalformedRecordException("an AMR frame with bits needs a mode");
    }
    AmrMode rate = mode == null ? AmrMode.MR122 : AmrMode.valueOf(mode.name());
    frame.set(codec, FrameType.valueOf(kind.name()), rate, 0);
  }
}
