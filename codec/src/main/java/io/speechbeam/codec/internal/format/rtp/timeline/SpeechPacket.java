package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.rtp.flows.RtpPacket;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import io.speechbeam.codec.internal.format.rtp.payload.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** A packet that can be decoded, with what came between it and the last such packet. */
final class SpeechPacket {
  static final long MICROS_IN_SAMPLE = Arrival.SECOND / Codec.SAMPLE_RATE;

  final RtpPacket packet;
  final PayloadFormat format;
  final byte[] payload;
  final int samples;

  /** How many packets before it are missing or cannot be decoded. */
  long lostPackets;

  /** Whether another codec came before it, whose timestamps may count at another rate. */
  boolean followsOtherCodec;

  /** Whether a key press or comfort noise came before it. */
  boolean followsAside;

  /** Its timestamp, unless that was out of line. */
  int timestamp;

  /** Whether the capture has a time for it that is not plainly wrong. */
  boolean timed;

  /** Where it starts, from the stream's start. */
  long start;

  /** Whether the part of it that overlaps earlier packets is a copy of them. */
  boolean repeats;

  private @Nullable Boolean endsInPause;

  SpeechPacket(RtpPacket packet, PayloadFormat format, byte[] payload, int samples) {
    this.packet = packet;
    this.format = format;
    this.payload = payload;
    this.samples = samples;
    this.timestamp = packet.timestamp;
    this.timed = packet.arrival.isTimed();
  }

  /** Returns when it was captured. */
  long clock() {
    return packet.arrival.micros() / MICROS_IN_SAMPLE;
  }

  /** Returns how far a later packet's timestamp is ahead, if they count at the codec's rate. */
  double stepTo(SpeechPacket later) {
    return (double) (later.timestamp - timestamp) / format.ticksInSample();
  }

  /** Returns whether it ends with a silence descriptor or a frame without data. */
  boolean endsInPause() {
    if (endsInPause == null) {
      endsInPause = format.syntax.endsInPause(payload);
    }
    return endsInPause;
  }

  /** Returns whether it is the very next packet after the last, with nothing said between them. */
  boolean followsDirectly() {
    return lostPackets == 0 && !followsAside;
  }
}
