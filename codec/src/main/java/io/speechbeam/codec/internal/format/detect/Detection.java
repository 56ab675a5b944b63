package io.speechbeam.codec.internal.format.detect;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.Magic;
import io.speechbeam.codec.internal.format.frames.AmrInterfaceFormat;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a file is. In order: the magic of a format that we read, the magic of one that we do
 * not, patterns that repeat through the file, and only then the extension.
 */
public final class Detection {
  private static final int HEAD = 4096;
  private static final int ID3_HEADER = 10;

  /** Asterisk's names for {@code s16le} at other rates. They are read, and never written. */
  private static final Map<String, Integer> LINEAR_RATES =
      Map.of(
          "sln12", 12_000, "sln16", 16_000, "sln24", 24_000, "sln32", 32_000, "sln44", 44_100,
          "sln48", 48_000, "sln96", 96_000, "sln192", 192_000);

  /** The formats in which any bytes are valid audio, apart from those of G.726. */
  private static final List<String> UNMARKED =
      List.of("s16le", "s16be", "alaw", "ulaw", "hr", "g722", "g729", "vox");

  private Detection() {}

  /**
   * Returns the options with the file's format filled in, and its rate if the extension gives it.
   *
   * @throws io.speechbeam.codec.format.FormatException saying what the file is, if not ours
   */
  public static ReadOptions detect(List<Format> formats, Input input, ReadOptions options)
      throws IOException {
    String name = GzipContent.innerName(input.name());
    Format named = byExtension(formats, name).orElse(null);
    String format = byContent(formats, input, named, extension(name));
    if (format != null) {
      return options.withFormat(format);
    }
    if (named != null) {
      return options.withFormat(named.name());
    }
    Integer rate = LINEAR_RATES.get(extension(name));
    if (rate != null) {
      return options
          .withFormat("s16le")
          .withRate(options.rate() == Codec.SAMPLE_RATE ? rate : options.rate());
    }
    if (List.of("g726", "726", "g721").contains(extension(name))) {
      throw input.refusal(
          "its extension tells neither the rate nor the bit order of G.726; name them with --from:"
              + " g726-16, g726-24, g726-32 or g726-40, or the same with be, such as g726-32be");
    }
    String foreign = ForeignFormats.byExtension(extension(name));
    throw input.unsupported(
        foreign == null
            ? "not a known format; name a headerless one with --from"
            : "by its extension it is " + foreign + ", which is not supported");
  }

  /** Returns the first format that has this file name's extension. */
  public static Optional<Format> byExtension(List<Format> formats, String name) {
    String extension = extension(name);
    for (Format format : formats) {
      if (format.extensions().contains(extension)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  private static @Nullable String byContent(
      List<Format> formats, Input input, @Nullable Format named, String extension)
      throws IOException {
    byte[] head = input.peek(HEAD);
    if (head.length == 0) {
      throw input.refusal("the file is empty");
    }
    if (isId3Tag(head)) {
      return afterId3Tag(formats, input, head);
    }
    String format = byMagic(formats, head);
    if (format != null) {
      return format;
    }
    String other = ForeignFormats.notAudio(head);
    if (other != null) {
      throw input.refusal("it is " + other + ", which is not supported");
    }
    String foreign = ForeignFormats.audio(head);
    if (foreign == null) {
      format = FrameSignature.find(input);
      boolean raw = LINEAR_RATES.containsKey(extension) || (named != null && hasNoMarks(named));
      foreign = format == null ? byPattern(input, head, raw) : null;
    }
    if (foreign != null) {
      throw input.unsupported("it is " + foreign + ", which is not supported");
    }
    return format;
  }

  private static @Nullable String byMagic(List<Format> formats, byte[] head) {
    for (Format format : formats) {
      if (format.recognizes(head)) {
        return format.name();
      }
    }
    return null;
  }

  /** Raw audio can hold any bytes, so a file that is named as raw needs stronger evidence. */
  private static @Nullable String byPattern(Input input, byte[] head, boolean raw)
      throws IOException {
    String text = PlainText.kind(input, head, raw);
    if (text != null) {
      throw input.refusal("it is " + text + " and not audio");
    }
    String interfaceFormat = raw ? null : AmrInterfaceFormat.find(head);
    if (interfaceFormat != null) {
      throw input.refusal("it is " + interfaceFormat + ", which is not supported");
    }
    return MpegFrames.find(input, raw);
  }

  private static boolean hasNoMarks(Format format) {
    return UNMARKED.contains(format.name()) || format.name().startsWith("g726");
  }

  /** The magic, a version from 2.2 to 2.4, flags, and a size in four bytes of seven bits. */
  private static boolean isId3Tag(byte[] head) {
    return head.length >= ID3_HEADER
        && Magic.at(head, 0, "ID3")
        && head[3] >= 2
        && head[3] <= 4
        && head[4] == 0
        && (head[6] | head[7] | head[8] | head[9]) >= 0;
  }

  /** Taggers put ID3 before any audio. WAV and AMR hold no offsets that it would have moved. */
  private static String afterId3Tag(List<Format> formats, Input input, byte[] tag)
      throws IOException {
    int footer = (tag[5] & 0x10) == 0 ? 0 : ID3_HEADER;
    input.skip((long) ID3_HEADER + (tag[6] << 21 | tag[7] << 14 | tag[8] << 7 | tag[9]) + footer);
    byte[] head = input.peek(HEAD);
    String format = byMagic(formats, head);
    if (format != null && List.of("wav", "amr", "amr-wb").contains(format)) {
      return format;
    }
    String foreign = ForeignFormats.audio(head);
    foreign = foreign == null ? MpegFrames.find(input, false) : foreign;
    throw input.unsupported(
        "it is "
            + (foreign == null ? "MP3 or other audio after an ID3 tag" : foreign)
            + ", which is not supported");
  }

  private static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
