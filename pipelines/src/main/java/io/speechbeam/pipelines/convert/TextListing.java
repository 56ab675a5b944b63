package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Remark;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.pipelines.cli.Console;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The listing for people. */
final class TextListing implements Listing {
  private final Writer out;

  TextListing(Writer out) {
    this.out = out;
  }

  @Override
  public void startFile(String name, String format) throws IOException {
    line(name + ": " + format);
  }

  @Override
  public void startStream(int number, AudioStream stream) throws IOException {
    String id = stream.id().isEmpty() ? "" : " (" + stream.id() + ")";
    String more = stream.description().isEmpty() ? "" : ", " + stream.description();
    line("stream " + number + id + ": " + stream.codec().title() + more);
    if (stream.origin().isPresent()) {
      AudioStream.Origin origin = stream.origin().get();
      if (origin.start() != null) {
        line("  start     " + origin.start());
      }
      if (!origin.source().isEmpty() || !origin.destination().isEmpty()) {
        line("  sent      from " + known(origin.source()) + " to " + known(origin.destination()));
      }
    }
  }

  @Override
  public void frame(long index, int channel, Frame frame) throws IOException {
    StringBuilder text =
        new StringBuilder("  ")
            .append(index)
            .append(channel == 0 ? " " : " ch" + channel + " ")
            .append(frame.type().id());
    if (StreamSummary.hasParameters(frame)) {
      if (!StreamSummary.mode(frame).isEmpty()) {
        text.append(' ').append(StreamSummary.mode(frame));
      }
      FrameLayout layout = frame.layout();
      for (int i = 0; i < frame.size(); i++) {
        text.append(' ').append(layout.name(i)).append('=').append(frame.values()[i]);
      }
    }
    line(text.append(GsmFlags.taf(frame) ? " TAF" : "").toString());
  }

  @Override
  public void endStream(StreamSummary summary) throws IOException {
    line(
        String.format(
            Locale.ROOT,
            "  duration  %.3f s, %d samples at 8 kHz, %.2f kbit/s",
            summary.seconds(),
            summary.samples(),
            summary.bitsPerSecond() / 1000.0));
    line("  frames    " + summary.frames() + ": " + counts(summary.kinds(), " "));
    if (!summary.modes().isEmpty()) {
      line("  modes     " + counts(summary.modes(), " at "));
    }
    if (summary.mixesDifferentChannels()) {
      line("  note      " + Remark.MIXED.text());
    }
  }

  @Override
  public void endFile(Warnings warnings) throws IOException {
    for (String warning : warnings.list()) {
      line("warning: " + warning);
    }
  }

  private static String known(String address) {
    return address.isEmpty() ? "an unknown address" : address;
  }

  private static String counts(Map<String, Long> counts, String link) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    counts.forEach((name, count) -> text.add(count + link + name));
    return text.toString();
  }

  private void line(String text) throws IOException {
    out.write(Console.printable(text));
    out.write('\n');
  }
}
