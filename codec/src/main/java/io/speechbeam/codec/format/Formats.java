package io.speechbeam.codec.format;

import io.speechbeam.codec.internal.format.BadFrames;
import io.speechbeam.codec.internal.format.FormatFamily;
import io.speechbeam.codec.internal.format.detect.Detection;
import io.speechbeam.codec.internal.format.detect.GzipContent;
import io.speechbeam.codec.internal.format.ffmpeg.FfmpegFormat;
import io.speechbeam.codec.internal.format.frames.FrameFormats;
import io.speechbeam.codec.internal.format.mp4.Mp4Formats;
import io.speechbeam.codec.internal.format.rtp.CaptureFormats;
import io.speechbeam.codec.internal.format.sampled.SampledFormats;
import io.speechbeam.codec.internal.format.voip.VoipFormats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A set of formats, which opens files. Immutable. */
public final class Formats {
  private static final Formats BUILT_IN =
      new Formats(SampledFormats.all())
          .with(FrameFormats.all())
          .with(VoipFormats.all())
          .with(Mp4Formats.all())
          .with(CaptureFormats.all());

  private final List<Format> formats;

  private Formats(List<Format> formats) {
    this.formats = List.copyOf(formats);
  }

  /** Returns the formats of this module: all but Avro. */
  public static Formats builtIn() {
    return BUILT_IN;
  }

  /** Returns this set with more formats. */
  public Formats with(List<Format> more) {
    List<Format> all = new ArrayList<>(formats);
    all.addAll(more);
    return new Formats(all);
  }

  /** Returns the formats. */
  public List<Format> list() {
    return formats;
  }

  /**
   * Returns the format of this name, in either letter case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Format named(String name) {
    for (Format format : formats) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "unknown format '"
            + name
            + "'; the formats are "
            + formats.stream().map(Format::name).collect(Collectors.joining(", ")));
  }

  /** Returns the first format that has this file name's extension, in either letter case. */
  public Optional<Format> forFileName(String name) {
    return Detection.byExtension(formats, name);
  }

  /**
   * Checks what can be checked of the options before any file is read.
   *
   * @throws IllegalArgumentException with a message for the user, if they cannot work
   */
  public void check(ReadOptions options) {
    if (options.format() != null) {
      named(options.format());
    }
    if (!options.rtpPayloads().isEmpty()) {
      CaptureFormats.checkPayloads(options.rtpPayloads());
    }
  }

  /**
   * Finds a file's streams. The options decide its format, else its content, else its extension. A
   * gzip file is read as its content.
   *
   * @throws FormatException if it is not something that can be decoded; the reason says what it is
   */
  public Recording open(Input input, ReadOptions options) throws IOException {
    input.warnings().setStrict(options.strict());
    Recording recording =
        GzipContent.startsAt(input) ? openGzip(input, options) : openOrFallBack(input, options);
    return recording.withEach(stream -> BadFrames.watch(stream, input.warnings()));
  }

  private Recording openGzip(Input input, ReadOptions options) throws IOException {
    Input content = input.nested(new GzipContent(input), 0);
    if (content.peek(1).length == 0 && !input.warnings().list().isEmpty()) {
      throw input.refusal(input.warnings().list().get(0));
    }
    return openOrFallBack(content, options)
        .withEach(stream -> GzipContent.checkedAtEnd(stream, content));
  }

  private Recording openOrFallBack(Input input, ReadOptions options) throws IOException {
    if (options.ffmpegFallback()) {
      input.makeSeekable();
    }
    long start = input.position();
    try {
      return openOwn(input, options);
    } catch (FormatException refusal) {
      if (!refusal.isUnsupported()) {
        throw refusal;
      }
      if (!options.ffmpegFallback()) {
        throw input.refusal(refusal.reason() + "; --fallback ffmpeg has FFmpeg try it");
      }
      input.seek(start);
      Format ffmpeg = new FfmpegFormat(refusal.reason());
      return new Recording(ffmpeg, ffmpeg.open(input, options));
    }
  }

  private Recording openOwn(Input input, ReadOptions options) throws IOException {
    ReadOptions settled =
        options.format() == null ? Detection.detect(formats, input, options) : options;
    Format format = named(Objects.requireNonNull(settled.format()));
    if (format instanceof FormatFamily family) {
      FormatFamily.Member member = family.openMember(input, settled);
      return new Recording(member.format(), member.streams());
    }
    return new Recording(format, format.open(input, settled));
  }
}
