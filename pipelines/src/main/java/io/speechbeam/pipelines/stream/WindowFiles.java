package io.speechbeam.pipelines.stream;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * A folder of Avro files named {@code START-SHARD-wTIME-DIGEST.avro}. The time of writing, in
 * milliseconds, makes the files of one window sort in order. The digest is of the content, so a job
 * that goes back to a checkpoint never replaces a file by a different one.
 */
final class WindowFiles implements Serializable {
  private static final long serialVersionUID = 1;
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** What the messages are, and what they are written as. */
  enum Content {
    /** Chunks, in the format {@code avro}. */
    CHUNKS,
    /** Chunks, in the format {@code avro-parameters}. */
    PARAMETERS,
    /** Dead letters. */
    DEAD_LETTERS
  }

  private final String folder;
  private final Content content;

  /** Describes a folder, which is made with its first file. */
  WindowFiles(String folder, Content content) {
    this.folder = folder;
    this.content = content;
  }

  /** Writes messages as one file, whole or not at all. */
  void write(long windowStart, int shard, long written, Iterable<byte[]> messages)
      throws IOException {
    String work = Storage.child(folder, Storage.JOB_FOLDER);
    try (StagedFile file = Storage.of(folder).stage(work)) {
      if (content == Content.DEAD_LETTERS) {
        writeDeadLetters(messages, file.output());
      } else {
        writeChunks(messages, file.output());
      }
      String start = START.format(Instant.ofEpochMilli(windowStart));
      String name =
          String.format(
              Locale.ROOT, "%s-%02d-w%013d-%.16s.avro", start, shard, written, file.sha256());
      file.publish(Storage.child(folder, name), true);
    }
  }

  private void writeChunks(Iterable<byte[]> messages, OutputStream out) throws IOException {
    ChunkWriter writer =
        content == Content.PARAMETERS ? ChunkWriter.ofParameters(out) : ChunkWriter.of(out);
    for (byte[] message : messages) {
      writer.write(Messages.CHUNKS.decode(message));
    }
    writer.finish();
  }

  private static void writeDeadLetters(Iterable<byte[]> messages, OutputStream out)
      throws IOException {
    try (var writer = new DataFileWriter<>(new SpecificDatumWriter<>(DeadLetter.class))) {
      writer.create(DeadLetter.getClassSchema(), out);
      for (byte[] message : messages) {
        writer.append(Messages.DEAD_LETTERS.decode(message));
      }
    }
  }
}
