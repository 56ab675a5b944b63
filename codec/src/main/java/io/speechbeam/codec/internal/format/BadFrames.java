package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Warnings;
import java.io.IOException;

/**
 * Reports a stream in which nearly every frame is marked as bad or lost. Such a file is well-formed
 * and decodes without complaint, but to little more than silence.
 */
public final class BadFrames implements FrameReader {
  /** No more than one frame in this many is good. */
  private static final int NEARLY_ALL = 10;

  /** A fragment of under 0.1 s is too short to judge. */
  private static final int LEAST_BAD = 5;

  private final FrameReader reader;
  private final String streamId;
  private final Warnings warnings;
  private long good;
  private long bad;

  private BadFrames(FrameReader reader, String streamId, Warnings warnings) {
    this.reader = reader;
    this.streamId = streamId;
    this.warnings = warnings;
  }

  /** Returns the same stream, which is judged when it ends. */
  public static AudioStream watch(AudioStream stream, Warnings warnings) {
    return stream.withOpener(() -> new BadFrames(stream.read(), stream.id(), warnings));
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    if (reader.read(frame)) {
      switch (frame.type()) {
        case SPEECH_BAD, SID_BAD, LOST -> bad++;
        case NO_DATA -> {} // A pause says nothing about the channel.
        default -> good++;
      }
      return true;
    }
    if (bad >= LEAST_BAD && NEARLY_ALL * good <= good + bad) {
      warnings.damage(
          (streamId.isEmpty() ? "" : "stream " + streamId + ": ")
              + bad
              + " of "
              + (good + bad)
              + " frames are bad or lost, so that little or no speech is left");
      bad = 0;
    }
    return false;
  }
}
