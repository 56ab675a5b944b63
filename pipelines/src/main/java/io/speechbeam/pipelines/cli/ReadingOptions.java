package io.speechbeam.pipelines.cli;

import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Remark;
import io.speechbeam.codec.format.Target;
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
      names = "--raw-channels",
      paramLabel = "N",
      description = "The interleaved channels of headerless PCM or G.711 input (default: 1).")
  int rawChannels = 1;

  @Option(
      names = "--channels",
      paramLabel = "mix|keep|split|N",
      description =
          "Average the channels (default), keep them apart in one output, make a stream of each,"
              + " or take one, from 1. In a capture, keep pairs the two directions of a call.")
  @Nullable String channels;

  @Option(
      names = "--fallback",
      paramLabel = "ffmpeg",
      description = "Have the installed FFmpeg decode what Speechbeam cannot, such as MP3 or AAC.")
  @Nullable String fallback;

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
    if (fallback != null && !fallback.equalsIgnoreCase("ffmpeg")) {
      throw new UsageException("--fallback: the only fallback is ffmpeg, not '" + fallback + "'");
    }
    ReadOptions options =
        UsageException.parsing(
                "--raw-channels", () -> ReadOptions.defaults().withRawChannels(rawChannels))
            .withRate(rate)
            .withChannel(channel())
            .withStrict(strict)
            .withRtpPayloads(rtpPayloads)
            .withFfmpegFallback(fallback != null);
    try {
      formats.check(options);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--rtp-payload: " + e.getMessage());
    }
    String name = from;
    return name == null
        ? options
        : options.withFormat(UsageException.parsing("--from", () -> formats.named(name)).name());
  }

  /** Returns what the options ask for, in a conversion to this target. */
  public ReadOptions toReadOptions(Formats formats, Target target) {
    ReadOptions options = toReadOptions(formats);
    return UsageException.parsing("--channels keep", () -> target.reading(options));
  }

  /** Returns whether a remark tells anything new: a user who asked for a mix knows of it. */
  public boolean isWorthSaying(Remark remark) {
    return remark != Remark.MIXED || channels == null;
  }

  private int channel() {
    String choice = channels == null ? "mix" : channels.toLowerCase(Locale.ROOT);
    if (choice.matches("[1-9][0-9]{0,4}")) {
      return Integer.parseInt(choice);
    }
    return switch (choice) {
      case "mix" -> ReadOptions.MIX;
      case "keep" -> ReadOptions.KEEP;
      case "split" -> ReadOptions.SPLIT;
      default ->
          throw new UsageException(
              "--channels: give mix, keep, split or a channel's number from 1, not '"
                  + channels
                  + "'");
    };
  }
}
