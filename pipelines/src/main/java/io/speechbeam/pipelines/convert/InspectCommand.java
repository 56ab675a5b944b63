package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Recording;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.pipelines.stream.DeadLetterListing;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam inspect}. */
@Command(
    description = "Says what a file is: its format, streams, frames and damage.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam inspect call.pcap",
      "  speechbeam inspect message.amr --json",
      "  speechbeam inspect speech.hr --frames"
    })
public final class InspectCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "The file, or - for standard input; or the sink folder of a stream, for its dead letters.")
  String file;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--frames", description = "List each frame's kind and parameters.")
  boolean frames;

  @Option(
      names = "--stream",
      paramLabel = "N",
      description = "Only the stream of this number or id.")
  @Nullable String stream;

  @Mixin ReadingOptions readingOptions;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  /** For picocli. */
  public InspectCommand() {}

  @Override
  public Integer call() throws IOException {
    Locations.prepare(beamArguments, file);
    if (!file.equals(Locations.PIPE) && DeadLetterListing.printFolder(file, json, System.out)) {
      return ExitStatus.DONE;
    }
    Formats formats = AvroFormats.withBuiltIn();
    try (Input input = Locations.open(file)) {
      if (DeadLetterListing.printFile(input, json, System.out)) {
        return ExitStatus.DONE;
      }
      Recording recording = formats.open(input, readingOptions.toReadOptions(formats));
      List<AudioStream> streams = recording.streams();
      AudioStream only = stream == null ? null : StreamChoice.one(input.name(), streams, stream);
      Writer out = new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));
      Listing listing = json ? new JsonListing(out, frames) : new TextListing(out);
      listing.startFile(input.name(), recording.format().name());
      for (int i = 0; i < streams.size(); i++) {
        if (only == null || only.equals(streams.get(i))) {
          list(i + 1, streams.get(i), listing);
        }
      }
      listing.endFile(input.warnings());
      out.flush();
    }
    return ExitStatus.DONE;
  }

  private void list(int number, AudioStream source, Listing listing) throws IOException {
    listing.startStream(number, source);
    StreamSummary summary = new StreamSummary(source);
    FrameReader reader = source.read();
    int channels = source.channels();
    Frame frame = new Frame();
    for (long index = 0; reader.read(frame); index++) {
      summary.add(frame);
      if (frames) {
        listing.frame(index / channels, channels == 1 ? 0 : 1 + (int) (index % channels), frame);
      }
    }
    listing.endStream(summary);
  }
}
