package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.rtp.flows.Flow;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import io.speechbeam.codec.internal.format.rtp.payload.Survey;
import io.speechbeam.codec.internal.format.rtp.timeline.SpeechPackets;
import io.speechbeam.codec.internal.format.rtp.timeline.Timeline;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * A flow that has speech.
 *
 * @param codec that of its first speech
 * @param first where and when that was captured
 */
record CapturedStream(String id, Flow flow, Survey survey, Codec codec, Arrival first) {
  SpeechPackets packets() throws IOException {
    return new SpeechPackets(flow, survey);
  }

  String description() {
    return flow.key() + ", " + survey.description();
  }

  AudioStream.Origin origin() {
    Instant start = first.isTimed() ? Instant.EPOCH.plus(first.micros(), ChronoUnit.MICROS) : null;
    return new AudioStream.Origin(
        start, flow.key().source().toString(), flow.key().destination().toString());
  }

  /** Returns it as a stream of one channel. */
  AudioStream alone(Warnings warnings) {
    return new AudioStream(id, codec, description(), () -> Timeline.of(packets(), warnings, id))
        .withOrigin(origin());
  }
}
