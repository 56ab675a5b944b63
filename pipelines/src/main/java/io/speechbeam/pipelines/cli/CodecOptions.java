package io.speechbeam.pipelines.cli;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.internal.TextLines;
import io.speechbeam.transforms.internal.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to encode. */
public final class CodecOptions {
  /** The formats that can be written, for a help text. */
  public static final String FORMATS =
      "wav, wav-alaw, wav-ulaw, wav-gsm, s16le, s16be, alaw, ulaw, au, sphere, amr, 3gp, efr, hr,"
          + " hr-rfc5993, gsm, avro, avro-parameters, or a test sequence: amr-cod, amr-dec,"
          + " efr-cod, efr-dec, hr-cod, hr-dec, gsm-cod.";

  @Option(
      names = "--mode",
      paramLabel = "RATE",
      description = "The AMR mode: 4.75, 5.15, 5.90, 6.70, 7.40, 7.95, 10.2 or 12.2 (default).")
  @Nullable String mode;

  @Option(
      names = "--mode-file",
      paramLabel = "FILE",
      description = "An AMR mode for each frame, one a line.")
  @Nullable String modeFile;

  @Option(names = "--dtx", description = "Send pauses as silence descriptors (AMR, EFR, HR).")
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
          "The codec in Avro records: pcm, alaw, ulaw, amr, efr, hr or gsm (default: the source's).")
  @Nullable String codec;

  /** For picocli. */
  public CodecOptions() {}

  /** Returns the location of the file that these options read, or an empty text. */
  public String location() {
    return modeFile == null ? "" : modeFile;
  }

  /** Returns a format with these options. An option that it would ignore is a mistake. */
  public Target toTarget(Format format) throws IOException {
    EncoderSettings settings = settings();
    Target target = UsageException.parsing("--to", () -> Target.of(format, settings));
    String amrOption =
        mode != null ? "--mode" : modeFile != null ? "--mode-file" : vad != null ? "--vad" : null;
    String name =
        codec != null ? codec : amrOption != null && format.codec() == null ? "amr" : null;
    Target chosen =
        name == null
            ? target
            : UsageException.parsing("--codec", () -> target.withCodec(Codec.parse(name)));
    Codec written = chosen.codec();
    String what = written == null ? format.name() + " without --codec" : written.title();
    if (amrOption != null && written != Codec.AMR) {
      throw new UsageException(amrOption + " is for AMR, and the output is " + what);
    }
    if (dtx && (written == null || !written.supportsDtx())) {
      throw new UsageException("--dtx is for AMR, EFR and HR, and the output is " + what);
    }
    return chosen;
  }

  private EncoderSettings settings() throws IOException {
    if (mode != null && modeFile != null) {
      throw new UsageException("give --mode or --mode-file, not both");
    }
    int option = vad == null ? 1 : vad;
    EncoderSettings settings =
        UsageException.parsing("--vad", () -> EncoderSettings.defaults().withVadOption(option))
            .withDtx(dtx);
    String rate = mode;
    if (rate != null) {
      return settings.withMode(UsageException.parsing("--mode", () -> AmrMode.parse(rate)));
    }
    return modeFile == null ? settings : settings.withModes(readModes(modeFile));
  }

  private static List<AmrMode> readModes(String file) throws IOException {
    try (Input input = Storage.input(file)) {
      List<String> lines = TextLines.read(input);
      List<AmrMode> modes = new ArrayList<>();
      for (int i = 0; i < lines.size(); i++) {
        String text = TextLines.bare(lines.get(i));
        try {
          if (!text.isEmpty() && !text.startsWith("#")) {
            modes.add(AmrMode.parse(text));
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
