package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;

/** The layout of one kind of payload. Durations are in samples at 8 kHz, whatever the codec. */
public sealed interface PayloadSyntax {
  /** Returns a payload's duration, or 0 if it is not laid out like this. */
  int samples(byte[] payload);

  /** Returns the least duration that a payload can be cut into. */
  int unit();

  /** Returns whether a payload that has {@link #samples} is also as senders usually make it. */
  default boolean isTypical(byte[] payload) {
    return true;
  }

  /** Returns whether a payload that has {@link #samples} ends by saying that a pause is on. */
  boolean endsInPause(byte[] payload);

  /** Payloads of whole frames of 20 ms. */
  non-sealed interface Framed extends PayloadSyntax {
    /** Returns the frames of a payload that has {@link #samples}. */
    Frames unpack(byte[] payload);

    /** Returns whether payloads commonly have this length. */
    boolean hasLength(int length);

    @Override
    default int unit() {
      return Frame.SAMPLES;
    }

    @Override
    default boolean endsInPause(byte[] payload) {
      Frame frame = new Frame();
      Frames frames = unpack(payload);
      for (int left = samples(payload); left > 0; left -= Frame.SAMPLES) {
        frames.next(frame);
      }
      return frame.type().isSid() || frame.type() == FrameType.NO_DATA;
    }
  }

  /** Gives a payload's frames in turn. */
  @FunctionalInterface
  interface Frames {
    /** Fills in the next one, of which there must be one. */
    void next(Frame frame);
  }

  /** Payloads of smaller units, so that a frame may be spliced from several packets and gaps. */
  non-sealed interface Spliced extends PayloadSyntax {
    /** Returns the length of a payload of this much speech. */
    int bytes(int samples);

    /** Adds {@code count} samples' worth of a payload to a frame that has {@code filled}. */
    void copy(byte[] payload, int from, int count, Frame frame, int filled);

    /** Adds one {@link #unit} of a gap to a frame that has {@code filled} samples' worth. */
    void pad(boolean lost, Frame frame, int filled);

    /** Completes a frame. */
    void close(Codec codec, Frame frame, int filled);
  }
}
