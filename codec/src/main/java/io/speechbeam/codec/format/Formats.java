package io.speechbeam.codec.format;

import io.speechbeam.codec.internal.format.Detection;
import io.speechbeam.codec.internal.format.FormatFamily;
import io.speechbeam.codec.internal.format.GzipContent;
import io.speechbeam.codec.internal.format.frames.FrameFormats;
import io.speechbeam.codec.internal.format.mp4.Mp4Formats;
import io.speechbeam.codec.internal.format.rtp.CaptureFormats;
import io.speechbeam.codec.internal.format.sampled.SampledFormats;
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
   * Finds a file's streams. The options decide its format, else its content, else its extension. A
   * gzip file is read as its content.
   *
   * @throws FormatException if it is not something that can be decoded; the reason says what it is
   */
  public Recording open(Input input, ReadOptions options) throws IOException {
    input.warnings().setStrict(options.strict());
    return GzipContent.startsAt(input) ? openGzip(input, options) : openPlain(input, options);
  }

  private Recording openPlain(Input input, ReadOptions options) throws IOException {
    ReadOptions settled =
        options.format() == null ? Detection.detect(formats, input, options) : options;
    Format format = named(Objects.requireNonNull(settled.format()));
    if (format instanceof FormatFamily family) {
      FormatFamily.Member member = family.openMember(input, settled);
      return new Recording(member.format(), member.streams());
    }
    return new Recording(format, format.open(input, settled));
  }

  private Recording openGzip(Input input, ReadOptions options) throws IOException {
    Input content = Input.of(input.name(), new GzipContent(input));
    input.closeWith(content);
    content.warnings().setStrict(options.strict());
    if (content.peek(1).length == 0 && !input.warnings().list().isEmpty()) {
      throw input.refusal(input.warnings().list().get(0));
    }
    Recording recording = openPlain(content, options);
    content.warnings().list().forEach(input.warnings()::note);
    List<AudioStream> streams = new ArrayList<>();
    for (AudioStream stream : recording.streams()) {
      streams.add(GzipContent.checkedAtEnd(stream, content, input.warnings()));
    }
    return new Recording(recording.format(), streams);
  }
}
