package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.internal.format.rtp.flows.Flow;
import io.speechbeam.codec.internal.format.rtp.flows.RtpPacket;
import io.speechbeam.codec.internal.format.rtp.flows.Sequencer;
import io.speechbeam.codec.internal.format.rtp.payload.PayloadFormat;
import io.speechbeam.codec.internal.format.rtp.payload.Survey;
import io.speechbeam.codec.internal.format.rtp.payload.Verdict;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Picks the packets of a flow that can be decoded, and counts the audio in the others. */
public final class SpeechPackets {
  private final Sequencer packets;
  private final Survey survey;
  private final Omissions omissions = new Omissions();

  /** Starts at the flow's first packet. */
  public SpeechPackets(Flow flow, Survey survey) throws IOException {
    this.packets = flow.inOrder();
    this.survey = survey;
  }

  /** Reads to the end, and tells the capture's time of each packet of speech that has one. */
  public void forEachTime(LongConsumer micros) throws IOException {
    for (SpeechPacket speech = next(); speech != null; speech = next()) {
      if (speech.timed) {
        micros.accept(speech.packet.arrival.micros());
      }
    }
  }

  /** Returns the audio that has been passed over, which is complete at the end. */
  public Omissions omissions() {
    return omissions;
  }

  /** Returns the next one, or null at the end. */
  @Nullable SpeechPacket next() throws IOException {
    long lost = 0;
    boolean otherCodec = false;
    boolean anyAside = false;
    boolean afterAside = false;
    for (RtpPacket packet = packets.next(); packet != null; packet = packets.next()) {
      Verdict verdict = survey.verdictOn(packet);
      boolean aside = verdict.kind() == Verdict.Kind.ASIDE;
      // What is missing amid a key press was part of it.
      lost += afterAside && aside ? 0 : packet.missingBefore();
      afterAside = aside;
      PayloadFormat format = verdict.format();
      SpeechPacket speech = format == null ? null : unpack(packet, verdict, format);
      if (speech != null) {
        omissions.pass(speech);
        speech.lostPackets = lost;
        speech.followsOtherCodec = otherCodec;
        speech.followsAside = anyAside;
        return speech;
      }
      // A byte or none is a keep-alive, or comfort noise under the speech's type.
      if (aside || (format != null && !packet.cut && packet.payload.length <= 1)) {
        anyAside = true;
        continue;
      }
      lost++;
      otherCodec |= verdict.kind() == Verdict.Kind.FOREIGN;
      if (format != null) {
        String why =
            packet.cut ? "packets that are cut short" : "payloads that are not " + format.title;
        omissions.add(packet, why, verdict.clockRate());
      } else if (verdict.losesAudio()) {
        omissions.add(packet, verdict.remark(), verdict.clockRate());
      }
    }
    return null;
  }

  private static @Nullable SpeechPacket unpack(
      RtpPacket packet, Verdict verdict, PayloadFormat usual) {
    byte[] payload = verdict.audio(packet.payload);
    PayloadFormat format = usual;
    int samples = format.syntax.samples(payload);
    if (samples == 0 && payload.length > 1) {
      format = usual.alternative();
      samples = format.syntax.samples(payload);
    }
    return samples == 0 ? null : new SpeechPacket(packet, format, payload, samples);
  }
}
