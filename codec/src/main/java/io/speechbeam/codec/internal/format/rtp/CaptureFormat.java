package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.Spool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * RTP in pcap and pcapng files. One pass sorts the payloads into a spool by stream; each stream is
 * then surveyed, to choose its payload formats, and later read from there.
 */
final class CaptureFormat implements Format {
  private static final int REASONS_IN_REFUSAL = 5;

  @Override
  public String name() {
    return "pcap";
  }

  @Override
  public List<String> extensions() {
    return List.of("pcap", "pcapng", "cap");
  }

  @Override
  public boolean recognizes(byte[] head) {
    return PcapReader.recognizes(head) || PcapngReader.recognizes(head);
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public @Nullable Codec codec() {
    return null;
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    throw new UnsupportedOperationException("pcap can be read but not written");
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    Overrides overrides = Overrides.parse(options.rtpPayloads());
    byte[] head = input.peek(PcapReader.FILE_HEADER);
    if (!recognizes(head)) {
      throw input.refusal("not a capture: it has neither a pcap nor a pcapng header");
    }
    if (options.channel() > 1) {
      throw input.refusal(
          "there is no channel " + options.channel() + ": a capture has streams of 1");
    }
    Spool spool = new Spool();
    input.closeWith(spool);
    Demultiplexer demultiplexer = new Demultiplexer(input, spool);
    Network network = new Network(demultiplexer);
    CaptureReader reader =
        PcapReader.recognizes(head) ? new PcapReader(input) : new PcapngReader(input);
    reader.readAll(network);
    List<Flow> flows = demultiplexer.finish();
    String unread = network.unreadLinkTypes();
    if (flows.isEmpty()) {
      String packets = "no RTP speech among the capture's " + network.packets() + " packets";
      throw input.refusal(packets + (unread.isEmpty() ? "" : "; " + unread));
    }
    if (!unread.isEmpty()) {
      input.warnings().note(unread);
    }
    return streams(input, flows, overrides);
  }

  private static List<AudioStream> streams(Input input, List<Flow> flows, Overrides overrides)
      throws IOException {
    List<AudioStream> streams = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    Set<String> reasons = new LinkedHashSet<>();
    for (Flow flow : flows) {
      int use = uses.merge(flow.key().id(), 1, Integer::sum);
      String id = flow.key().id() + (use == 1 ? "" : "-" + use);
      Survey survey = new Survey(flow, overrides);
      Map<Integer, Verdict> verdicts = survey.verdicts();
      for (Map.Entry<Integer, Verdict> entry : verdicts.entrySet()) {
        Verdict verdict = entry.getValue();
        if (verdict.format() == null && reasons.size() < REASONS_IN_REFUSAL) {
          reasons.add(verdict.remark());
        }
        if (verdict.isWorthNoting()) {
          String type = "stream " + id + ", payload type " + entry.getKey();
          String link = verdict.format() == null ? ", is left out: " : ": ";
          input.warnings().note(type + link + verdict.remark());
        }
      }
      Codec codec = survey.firstCodec();
      if (codec != null) {
        AudioStream.Opener opener =
            () -> new Timeline(new Placement(flow.inOrder(), verdicts, input.warnings(), id));
        streams.add(new AudioStream(id, codec, survey.description(), opener));
      }
    }
    if (streams.isEmpty()) {
      throw input.refusal("no speech that can be decoded; RTP has " + String.join("; ", reasons));
    }
    return streams;
  }
}
