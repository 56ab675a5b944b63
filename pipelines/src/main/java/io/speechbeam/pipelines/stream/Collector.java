package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.OutputFolder;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.SortedStreams;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers messages, in any order and with duplicates, and writes each stream as a file. */
final class Collector implements Closeable {
  private static final int SHOWN_FAULTS = 10;

  private final SortedStreams streams = new SortedStreams();
  private final Messages<FrameChunk> chunks;
  private long unusable;
  private long deadLetters;

  Collector(Messages<FrameChunk> chunks) {
    this.chunks = chunks;
  }

  void add(String origin, byte @Nullable [] value) throws IOException {
    byte[] message = value == null ? new byte[0] : value;
    try {
      if (Messages.DEAD_LETTERS.isOfSchema(message)) {
        System.out.println(DeadLetterListing.line(Messages.DEAD_LETTERS.decode(message)));
        deadLetters++;
      } else {
        streams.add(chunks.decode(message));
      }
    } catch (MalformedRecordException e) {
      if (unusable++ < SHOWN_FAULTS) {
        Console.error(origin + ": " + e.getMessage());
      }
    }
  }

  /** Writes the files, prints a summary and returns the exit status. */
  int write(String folder, boolean overwrite, Target target) throws IOException {
    OutputFolder files = OutputFolder.of(folder).withOverwrite(overwrite);
    int written = 0;
    int failed = 0;
    long samples = 0;
    for (String id : streams.streamIds()) {
      List<String> notes = new ArrayList<>();
      try {
        OutputFolder.Written file =
            files.write(id, streams.frames(id, note -> notes.add("it " + note)), target);
        notes.addAll(file.notes());
        notes.forEach(note -> Console.warning(file.location(), note));
        written++;
        samples += file.samples();
      } catch (FormatException e) {
        Console.error(String.valueOf(e.getMessage()));
        failed++;
      }
    }
    System.out.println(
        "collected %d %s, %s, into %s%s%s"
            .formatted(
                written,
                written == 1 ? "stream" : "streams",
                Durations.words(samples / (double) Codec.SAMPLE_RATE),
                folder,
                deadLetters == 0 ? "" : "; dead letters: " + deadLetters,
                unusable == 0 ? "" : "; unusable messages: " + unusable));
    return failed == 0 && unusable == 0 ? ExitStatus.DONE : ExitStatus.SOME_FAILED;
  }

  @Override
  public void close() throws IOException {
    streams.close();
  }
}
