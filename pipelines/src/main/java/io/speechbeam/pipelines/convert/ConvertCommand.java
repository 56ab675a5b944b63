package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Remark;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.cli.VectorModule;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.SafeNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam convert}. */
@Command(
    description = "Converts one file, without starting an engine.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam convert message.amr message.wav",
      "  speechbeam convert speech.wav speech.amr --mode 7.40 --dtx",
      "  speechbeam convert call.pcap caller.wav --stream 1",
      "  speechbeam convert call.pcap both-sides.wav --channels keep",
      "  speechbeam convert voicemail.m4a voicemail.awb --fallback ffmpeg",
      "  cat speech.raw | speechbeam convert - - --from s16le --to hr > speech.hr"
    })
public final class ConvertCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "IN", description = "The file, or - for standard input.")
  String in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The result, or - for standard output.")
  String out;

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "The output's format (default: by its extension): " + CodecOptions.FORMATS)
  @Nullable String to;

  @Mixin CodecOptions codecOptions;

  @Mixin ReadingOptions readingOptions;

  @Option(
      names = "--stream",
      paramLabel = "N",
      description = "Which of several streams to take: its number or id, as inspect lists them.")
  @Nullable String stream;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  /** For picocli. */
  public ConvertCommand() {}

  @Override
  public Integer call() throws IOException {
    Locations.prepare(beamArguments, in, out, codecOptions.location());
    Formats formats = AvroFormats.withBuiltIn();
    Target target = codecOptions.toTarget(outputFormat(formats));
    ReadOptions options = readingOptions.toReadOptions(formats, target);
    Destination.refuseIfSame(in, out);
    try (Input input = Locations.open(in)) {
      List<AudioStream> streams = formats.open(input, options).streams();
      VectorModule.prepareFor(estimatedSamples(input, streams.get(0).codec()));
      boolean eachChannel =
          options.channel() == ReadOptions.SPLIT && streams.size() > 1 && stream == null;
      if (eachChannel && !out.equals(Locations.PIPE)) {
        for (AudioStream channel : streams) {
          String location = beforeExtension(out, SafeNames.suffix(channel.id()));
          Destination.refuseIfSame(in, location);
          write(channel, target, location);
        }
      } else {
        write(StreamChoice.one(input.name(), streams, stream), target, out);
      }
      for (String warning : input.warnings().list()) {
        Console.warning(input.name(), warning);
      }
    }
    return ExitStatus.DONE;
  }

  private Format outputFormat(Formats formats) {
    String name = to;
    if (name != null) {
      return UsageException.parsing("--to", () -> formats.named(name));
    }
    return formats
        .forFileName(out)
        .orElseThrow(
            () -> new UsageException("the name '" + out + "' does not tell a format; give --to"));
  }

  private void write(AudioStream source, Target target, String location) throws IOException {
    try (Destination destination = Destination.open(location)) {
      Conversion conversion =
          new Conversion(target, destination.output(), streamName(source), source);
      conversion.writeAll(source.read());
      destination.publish();
      for (String note : conversion.notes()) {
        Console.warning(location, note);
      }
      for (Remark remark : conversion.remarks()) {
        if (readingOptions.isWorthSaying(remark)) {
          Console.error("note: " + location + ": " + remark.text());
        }
      }
    }
  }

  private String streamName(AudioStream source) {
    String file = in.substring(in.lastIndexOf('/') + 1);
    int dot = file.lastIndexOf('.');
    String stem = in.equals(Locations.PIPE) ? "stdin" : dot > 0 ? file.substring(0, dot) : file;
    return stem + SafeNames.suffix(source.id());
  }

  private static String beforeExtension(String location, String insert) {
    int dot = location.lastIndexOf('.');
    int at = dot > location.lastIndexOf('/') + 1 ? dot : location.length();
    return location.substring(0, at) + insert + location.substring(at);
  }

  /** A pipe that is longer than what can be seen of it may be of any length. */
  private static long estimatedSamples(Input input, Codec codec) throws IOException {
    long size = input.size();
    if (size < 0) {
      size = input.peek(Input.MAX_PEEK).length;
      if (size == Input.MAX_PEEK) {
        return Long.MAX_VALUE;
      }
    }
    return codec.isSampleBased() ? size / (codec.isLinear() ? 2 : 1) : 5 * size;
  }
}
