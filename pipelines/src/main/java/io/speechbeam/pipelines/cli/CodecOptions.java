package io.speechbeam.pipelines.cli;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.TextLines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to encode. */
public final class CodecOptions {
  /** The formats that can be written, for a help text. */
  public static final String FORMATS =
      "wav, wav-alaw, wav-ulaw, wav-gsm, wav-g722, wav-g729, s16le, s16be, alaw, ulaw, au, au-g722,"
          + " sphere, amr, amr-wb, 3gp, 3gp-wb, mp4, mp4-wb, efr, hr, hr-rfc5993, gsm, g722, g729,"
          + " avro, avro-parameters, or a test sequence: amr-cod, amr-dec, efr-cod, efr-dec,"
          + " hr-cod, hr-dec, gsm-cod, g729-cod.";

  @Option(
      names = "--mode",
      paramLabel = "RATE",
      description =
          "The AMR mode: 4.75, 5.15, 5.90, 6.70, 7.40, 7.95, 10.2 or 12.2 (default). The AMR-WB"
              + " mode: 6.60, 8.85, 12.65, 14.25, 15.85, 18.25, 19.85, 23.05 or 23.85 (default).")
  @Nullable String mode;

  @Option(
      names = "--mode-file",
      paramLabel = "FILE",
      description = "A mode for each frame, one a line.")
  @Nullable String modeFile;

  @Option(
      names = "--dtx",
      description = "Send pauses as silence descriptors (AMR, AMR-WB, EFR, HR, G.729).")
  boolean dtx;

  @Option(
      names = "--vad",
      paramLabel = "1|2",
      description = "AMR's voice activity detector for --dtx (default: 1).")
  @Nullable Integer vad;

  @Option(
      names = "--codec",
      paramLabel = "CODEC",
      description =
          "The codec, where the format holds several: pcm, alaw, ulaw, amr, amr-wb, efr, hr, gsm,"
              + " g722 or g729 (default: the format's own, or in Avro records the source's).")
  @Nullable String codec;

  @Option(
      names = "--output-rate",
      paramLabel = "8000|16000",
      description = "The rate of linear output (default: 16000 from a wideband codec, else 8000).")
  @Nullable Integer outputRate;

  @Option(
      names = "--repack",
      description = "Move speech between EFR and AMR 12.2 bit for bit, with no second coding.")
  boolean repack;

  /** For picocli. */
  public CodecOptions() {}

  /** Returns the location of the file that these options read, or an empty text. */
  public String location() {
    return modeFile == null ? "" : modeFile;
  }

  /** Returns a format with these options. An option that it would ignore is a mistake. */
  public Target toTarget(Format format) throws IOException {
    if (mode != null && modeFile != null) {
      throw new UsageException("give --mode or --mode-file, not both");
    }
    if (repack && (mode != null || modeFile != null || dtx) && !isRepackedMode()) {
      throw new UsageException(
          "--repack keeps the source's bits and pauses, so it takes no other mode and no --dtx");
    }
    Codec written = writtenCodec(format);
    String what = written == null ? format.name() + " without --codec" : written.title();
    boolean hasModes = written == Codec.AMR || written == Codec.AMR_WB;
    require(mode == null || hasModes, "--mode is for AMR and AMR-WB", what);
    require(modeFile == null || hasModes, "--mode-file is for AMR and AMR-WB", what);
    require(vad == null || written == Codec.AMR, "--vad is for AMR", what);
    require(
        !dtx || (written != null && written.supportsDtx()),
        "--dtx is for AMR, AMR-WB, EFR, HR and G.729",
        what);
    require(
        !repack || written == Codec.AMR || written == Codec.EFR,
        "--repack is for AMR and EFR",
        what);
    require(
        outputRate == null
            || written == null
            || written == Codec.PCM
            || written.sampleRate() == outputRate,
        "--output-rate is for linear audio",
        what);
    Target target = Target.of(format, settings(written == Codec.AMR_WB));
    return written == null ? target : target.withCodec(written);
  }

  private boolean isRepackedMode() {
    String rate = mode;
    return rate != null
        && !dtx
        && UsageException.parsing("--mode", () -> AmrMode.parse(rate)) == AmrMode.MR122;
  }

  /** Returns the codec that was named, or the format's own, or else the one that a mode implies. */
  private @Nullable Codec writtenCodec(Format format) {
    Target plain =
        UsageException.parsing("--to", () -> Target.of(format, EncoderSettings.defaults()));
    String name = codec;
    if (name != null) {
      return UsageException.parsing("--codec", () -> plain.withCodec(Codec.parse(name))).codec();
    }
    if (mode != null) {
      try {
        AmrWbMode.parse(mode);
        return plain.withCodec(Codec.AMR_WB).codec();
      } catch (IllegalArgumentException notWideband) {
        // The mode is judged later, as one of the format's own codec.
      }
    }
    boolean forAmr = mode != null || modeFile != null || vad != null;
    return plain.codec() == null && forAmr ? Codec.AMR : plain.codec();
  }

  private static void require(boolean holds, String rule, String output) {
    if (!holds) {
      throw new UsageException(rule + ", and the output is " + output);
    }
  }

  private EncoderSettings settings(boolean wideband) throws IOException {
    int option = vad == null ? 1 : vad;
    EncoderSettings detecting =
        UsageException.parsing("--vad", () -> EncoderSettings.defaults().withVadOption(option));
    Integer rate = outputRate;
    if (rate != null && rate != Codec.SAMPLE_RATE && rate != Codec.WIDE_SAMPLE_RATE) {
      throw new UsageException("--output-rate is 8000 or 16000, not " + rate);
    }
    EncoderSettings settings =
        detecting.withOutputRate(rate == null ? 0 : rate).withDtx(dtx).withRepack(repack);
    if (repack || (mode == null && modeFile == null)) {
      return settings;
    }
    return wideband
        ? settings.withWideModes(modes(AmrWbMode::parse))
        : settings.withModes(modes(AmrMode::parse));
  }

  private <M> List<M> modes(Function<String, M> parser) throws IOException {
    String rate = mode;
    if (rate != null) {
      return List.of(UsageException.parsing("--mode", () -> parser.apply(rate)));
    }
    try (Input input = Storage.input(location())) {
      List<String> lines = TextLines.read(input);
      List<M> modes = new ArrayList<>();
      for (int i = 0; i < lines.size(); i++) {
        String text = TextLines.bare(lines.get(i));
        try {
          if (!text.isEmpty() && !text.startsWith("#")) {
            modes.add(parser.apply(text));
          }
        } catch (IllegalArgumentException e) {
          throw input.refusal("line " + (i + 1) + ": " + e.getMessage());
        }
      }
      if (modes.isEmpty()) {
        throw input.refusal("the mode file has no mode");
      }
      return modes;
    }
  }
}
