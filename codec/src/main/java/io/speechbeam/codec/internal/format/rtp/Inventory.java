package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.GapLimit;
import io.speechbeam.codec.internal.format.rtp.flows.Flow;
import io.speechbeam.codec.internal.format.rtp.payload.Overrides;
import io.speechbeam.codec.internal.format.rtp.payload.PayloadFormat;
import io.speechbeam.codec.internal.format.rtp.payload.Survey;
import io.speechbeam.codec.internal.format.rtp.payload.Verdict;
import io.speechbeam.codec.internal.format.rtp.timeline.Omissions;
import io.speechbeam.codec.internal.format.rtp.timeline.SpeechPackets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Names and surveys a capture's flows, and accounts for those that have no speech to decode. */
final class Inventory {
  private static final int REASONS_IN_REFUSAL = 5;

  private final Input input;
  private final Overrides overrides;
  private final Map<String, Integer> idUses = new HashMap<>();
  private final List<CapturedStream> streams = new ArrayList<>();

  /** By stream, the audio of flows that are left out whole. */
  private final Map<String, List<Omissions.Omission>> leftOut = new LinkedHashMap<>();

  /** What the flows have instead of speech, with the duration of that which is audio. */
  private final Map<String, Long> reasons = new LinkedHashMap<>();

  Inventory(Input input, Overrides overrides) {
    this.input = input;
    this.overrides = overrides;
  }

  /** Returns the flows that have speech, and refuses the capture if none has. */
  List<CapturedStream> speechIn(List<Flow> flows) throws IOException {
    for (Flow flow : flows) {
      int use = idUses.merge(flow.key().id(), 1, Integer::sum);
      add(flow, flow.key().id() + (use == 1 ? "" : "-" + use));
    }
    if (streams.isEmpty()) {
      List<String> parts = new ArrayList<>();
      reasons.forEach(
          (what, time) -> parts.add(time == 0 ? what : GapLimit.seconds(time) + " of " + what));
      String listed =
          String.join("; ", parts.subList(0, Math.min(parts.size(), REASONS_IN_REFUSAL)));
      throw input.refusal("no speech that can be decoded; RTP has " + listed);
    }
    for (Map.Entry<String, List<Omissions.Omission>> flow : leftOut.entrySet()) {
      for (Omissions.Omission omission : flow.getValue()) {
        omission.report(input.warnings(), flow.getKey());
      }
    }
    return streams;
  }

  private void add(Flow flow, String id) throws IOException {
    Survey survey = new Survey(flow, overrides);
    CapturedStream stream = null;
    boolean losesAudio = false;
    for (Survey.Finding finding : survey.findings()) {
      Verdict verdict = finding.verdict();
      PayloadFormat format = verdict.format();
      String subject = "stream " + id + ", payload type " + finding.type();
      losesAudio |= verdict.losesAudio();
      if (format == null) {
        reasons.putIfAbsent(verdict.remark(), 0L);
      } else if (stream == null) {
        stream = new CapturedStream(id, flow, survey, format.codec, finding.arrival());
      }
      if (format != null && !verdict.remark().isEmpty()) {
        input.warnings().note(subject + ": " + verdict.remark());
      } else if (verdict.kind() == Verdict.Kind.NOT_AUDIO) {
        input.warnings().note(subject + ", is left out: " + verdict.remark());
      }
    }
    if (stream != null) {
      streams.add(stream); // What it leaves out is counted when it is read.
    } else if (losesAudio) {
      SpeechPackets packets = new SpeechPackets(flow, survey);
      packets.forEachTime(micros -> {});
      List<Omissions.Omission> omissions = packets.omissions().list();
      omissions.forEach(part -> reasons.merge(part.why(), part.samples(), Long::sum));
      leftOut.put(id, omissions);
    }
  }
}
