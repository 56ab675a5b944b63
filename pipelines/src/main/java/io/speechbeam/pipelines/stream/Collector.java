package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers messages, in any order and with duplicates, and writes each stream as a file. */
final class Collector implements Closeable {
  private static final int SHOWN_FAULTS = 10;

  private final ChunkSorter sorter = new ChunkSorter();
  private final Set<String> names = new HashSet<>();
  private long unusable;
  private long deadLetters;

  void add(String origin, byte @Nullable [] value) throws IOException {
    byte[] message = value == null ? new byte[0] : value;
    try {
      if (Messages.DEAD_LETTERS.isOfSchema(message)) {
        DeadLetter letter = Messages.DEAD_LETTERS.decode(message);
        deadLetters++;
        System.out.println(
            Console.printable(
                letter.getReason()
                    + ": "
                    + DeadLetterFn.subject(letter)
                    + ": "
                    + letter.getDetail()));
        return;
      }
      FrameChunk chunk = Messages.CHUNKS.decode(message);
      Chunks.check(chunk);
      sorter.add(chunk);
    } catch (MalformedRecordException e) {
      if (unusable++ < SHOWN_FAULTS) {
        Console.error(origin + ": " + e.getMessage());
      }
    }
  }

  /** Writes the files, prints a summary and returns the exit status. */
  int write(String folder, Target target) throws IOException {
    int written = 0;
    int failed = 0;
    long samples = 0;
    for (String id : sorter.streamIds()) {
      String location = Storage.child(folder, freeName(id, target.format().extensions().get(0)));
      try (StagedFile file = stage(folder)) {
        Conversion conversion = new Conversion(target, file.output(), id);
        conversion.writeAll(
            new OrderedFrames(sorter.take(id), note -> Console.warning(location, "it " + note)));
        conversion.notes().forEach(note -> Console.warning(location, note));
        if (publish(file, location)) {
          written++;
          samples += conversion.framesRead().samples();
        } else {
          failed++;
        }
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
    sorter.close();
  }

  private static StagedFile stage(String folder) throws IOException {
    try {
      return Storage.of(folder).stage(folder);
    } catch (IOException e) {
      throw Faults.unwritable(folder, e);
    }
  }

  /** An id that makes no file name, being too long for instance, costs only its own stream. */
  private static boolean publish(StagedFile file, String location) {
    try {
      file.publish(location, true);
      return true;
    } catch (IOException e) {
      Console.error(String.valueOf(Faults.unwritable(location, e).getMessage()));
      return false;
    }
  }

  /** Different ids can give one safe name, or names that differ only in letter case. */
  private String freeName(String id, String extension) {
    String stem = SafeNames.path(id);
    String name = stem + "." + extension;
    for (int number = 2; !names.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = stem + "." + number + "." + extension;
    }
    return name;
  }
}
