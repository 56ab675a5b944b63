package io.speechbeam.codec.internal.format.rtp.payload;

import static io.speechbeam.codec.internal.g729.G729Frames.HALF;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.g729.G729Frames;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;

/**
 * G.729 (RFC 3551 section 4.5.6): any number of speech frames of 10 ms, then at most one silence
 * descriptor. Two of them make one of our frames, from the same packet or not.
 */
final class G729Payload implements PayloadSyntax.Spliced {
  private static final int SPEECH = Kind.SPEECH.bytes();

  /** Returns whether a payload starts with a speech frame whose parity bit is wrong. */
  static boolean failsParity(byte[] payload) {
    return payload.length >= SPEECH && !G729Frames.hasRightParity(payload, 0);
  }

  @Override
  public int samples(byte[] payload) {
    int speech = payload.length / SPEECH * HALF;
    return endsInPause(payload) ? speech + HALF : payload.length % SPEECH == 0 ? speech : 0;
  }

  @Override
  public int unit() {
    return HALF;
  }

  @Override
  public boolean endsInPause(byte[] payload) {
    return payload.length % SPEECH == Kind.SID.bytes();
  }

  @Override
  public int bytes(int samples) {
    return samples / HALF * SPEECH;
  }

  @Override
  public void copy(byte[] payload, int from, int count, Frame frame, int filled) {
    for (int done = 0; done < count; done += HALF) {
      int offset = bytes(from + done);
      Kind kind = payload.length - offset >= SPEECH ? Kind.SPEECH : Kind.SID;
      G729Frames.put(frame, (filled + done) / HALF, kind, payload, offset);
    }
  }

  @Override
  public void pad(boolean lost, Frame frame, int filled) {
    G729Frames.put(frame, filled / HALF, lost ? Kind.ERASED : Kind.NOT_SENT);
  }

  /** The frame is complete after each half. */
  @Override
  public void close(Codec codec, Frame frame, int filled) {}
}
