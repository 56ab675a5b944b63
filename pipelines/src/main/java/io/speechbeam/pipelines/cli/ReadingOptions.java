package io.speechbeam.pipelines.cli;

import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.rtp.CaptureFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read files. */
public final class ReadingOptions {
  @Option(
      names = "--from",
      paramLabel = "FORMAT",
      description = "The input's format, where its content and extension do not tell.")
  @Nullable String from;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate of headerless PCM or G.711 input (default: 8000).")
  int rate = 8000;

  @Option(
      names = "--channels",
      paramLabel = "mix|split|N",
      description = "Average the channels (default), make a stream of each, or take one, from 1.")
  String channels = "mix";

  @Option(
      names = "--rtp-payload",
      paramLabel = "[TYPE=]NAME",
      description = "A capture's payload format, where SDP and the packets do not tell.")
  List<String> rtpPayloads = new ArrayList<>();

  @Option(
      names = "--strict",
      description = "Fail on a damaged file instead of saving what is left.")
  boolean strict;

  /** For picocli. */
  public ReadingOptions() {}

  /** Returns what the options ask for. */
  public ReadOptions toReadOptions(Formats formats) {
    if (rate <= 0) {
      throw new UsageException("--rate: a sample rate is positive, not " + rate);
    }
    if (!rtpPayloads.isEmpty()) {
      try {
        CaptureFormats.checkPayloads(rtpPayloads);
      } catch (IllegalArgumentException e) {
        throw new UsageException("--rtp-payload: " + e.getMessage());
      }
    }
    ReadOptions options =
        ReadOptions.defaults()
            .withRate(rate)
            .withChannel(channel())
            .withStrict(strict)
            .withRtpPayloads(rtpPayloads);
    String name = from;
    return name == null
        ? options
        : options.withFormat(UsageException.parsing("--from", () -> formats.named(name)).name());
  }

  private int channel() {
    String choice = channels.toLowerCase(Locale.ROOT);
    if (choice.equals("mix")) {
      return ReadOptions.MIX;
    } else if (choice.equals("split")) {
      return ReadOptions.SPLIT;
    } else if (choice.matches("[1-9][0-9]{0,4}")) {
      return Integer.parseInt(choice);
    }
    throw new UsageException(
        "--channels: give mix, split or a channel's number from 1, not '" + channels + "'");
  }
}
