package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Messages;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The reasons for a dead letter, which its schema explains. Making a letter counts it. */
enum Rejection {
  UNDECODABLE,
  MALFORMED,
  LATE,
  AFTER_END,
  CONFLICT,
  WARNING,
  STRAY,
  UNREADABLE;

  private static final int VERSION = 1;

  DeadLetter of(FrameChunk chunk, String detail) {
    DeadLetter letter = of(null, Messages.CHUNKS.encode(chunk), detail);
    letter.setStreamId(chunk.getStreamId());
    letter.setPosition(chunk.getPosition());
    return letter;
  }

  DeadLetter ofStream(String streamId, String detail) {
    DeadLetter letter = of(null, new byte[0], detail);
    letter.setStreamId(streamId);
    letter.setPosition(0L);
    return letter;
  }

  DeadLetter ofFile(String location, String detail) {
    return of(location, new byte[0], detail);
  }

  DeadLetter of(@Nullable String origin, byte[] payload, String detail) {
    String reason = name().toLowerCase(Locale.ROOT);
    StreamMetrics.deadLetter(reason);
    return new DeadLetter(VERSION, reason, detail, null, null, origin, ByteBuffer.wrap(payload));
  }
}
