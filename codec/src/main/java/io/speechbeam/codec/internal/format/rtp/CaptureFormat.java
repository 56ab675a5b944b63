package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.Spool;
import io.speechbeam.codec.internal.format.rtp.flows.Demultiplexer;
import io.speechbeam.codec.internal.format.rtp.flows.Flow;
import io.speechbeam.codec.internal.format.rtp.packets.CaptureFile;
import io.speechbeam.codec.internal.format.rtp.packets.Census;
import io.speechbeam.codec.internal.format.rtp.payload.Overrides;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * RTP in one kind of capture file. One pass sorts the payloads into a spool by stream; each stream
 * is then surveyed, to choose its payload formats, and later read from there.
 */
record CaptureFormat(String name, List<String> extensions, CaptureFile file) implements Format {
  @Override
  public boolean recognizes(byte[] head) {
    return file.recognizes(head);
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
    throw new UnsupportedOperationException(name + " can be read but not written");
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    Overrides overrides = Overrides.parse(options.rtpPayloads());
    if (options.channel() > 1) {
      throw input.refusal(
          "there is no channel " + options.channel() + ": a capture has streams of 1");
    }
    List<CapturedStream> streams = new Inventory(input, overrides).speechIn(flows(input));
    Warnings warnings = input.warnings();
    return options.channel() == ReadOptions.KEEP
        ? Pairing.calls(streams).stream().map(call -> call.stream(warnings)).toList()
        : streams.stream().map(stream -> stream.alone(warnings)).toList();
  }

  private List<Flow> flows(Input input) throws IOException {
    Spool spool = new Spool();
    input.closeWith(spool);
    Census census = new Census();
    Demultiplexer demultiplexer = new Demultiplexer(input, spool, census);
    file.read(input, demultiplexer, census);
    List<Flow> flows = demultiplexer.finish();
    if (flows.isEmpty()) {
      String skipped = census.skipped().isEmpty() ? "" : ": " + census.skipped();
      throw input.refusal(
          "no RTP speech among the capture's " + census.packets() + " packets" + skipped);
    }
    if (!census.unreadable().isEmpty()) {
      input.warnings().note("packets that could not be looked into: " + census.unreadable());
    }
    return flows;
  }
}
