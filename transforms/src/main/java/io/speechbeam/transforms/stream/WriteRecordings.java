package io.speechbeam.transforms.stream;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Target;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptors;

/**
 * Writes each stream of a bounded collection of chunks, in any order, as one file, whole or not at
 * all. The file is named by the stream id and the format's extension, and replaces any of that
 * name. Frames in another codec than the format's are transcoded with the default settings.
 *
 * <p>The result is the dead letters: malformed chunks, and a warning for each file with gaps.
 */
public final class WriteRecordings
    extends PTransform<PCollection<FrameChunk>, PCollection<DeadLetter>> {
  private static final long serialVersionUID = 1;

  private final String folder;
  private final String format;

  private WriteRecordings(String folder, String format) {
    this.folder = folder;
    this.format = format;
  }

  /**
   * Writes below a folder, in a format such as {@code wav-ulaw} or {@code amr}.
   *
   * @throws IllegalArgumentException if no such format can be written
   */
  public static WriteRecordings to(String folder, String format) {
    return new WriteRecordings(folder, target(format).format().name());
  }

  @Override
  public PCollection<DeadLetter> expand(PCollection<FrameChunk> chunks) {
    if (chunks.isBounded() != PCollection.IsBounded.BOUNDED) {
      throw new IllegalArgumentException(
          "whole recordings can be written from a bounded input only");
    }
    return TranscodeStreams.inGlobalWindow(chunks)
        .apply("Key", WithKeys.of(FrameChunk::getStreamId).withKeyType(TypeDescriptors.strings()))
        .apply("Group", GroupByKey.create())
        .apply("Write", ParDo.of(new WriteFn(folder, format)))
        .setCoder(RecordCoders.deadLetters());
  }

  private static Target target(String format) {
    return Target.of(AvroFormats.withBuiltIn().named(format), EncoderSettings.defaults());
  }

  private static final class WriteFn extends DoFn<KV<String, Iterable<FrameChunk>>, DeadLetter> {
    private static final long serialVersionUID = 1;

    private final String folder;
    private final String format;

    WriteFn(String folder, String format) {
      this.folder = folder;
      this.format = format;
    }

    @ProcessElement
    public void process(
        @Element KV<String, Iterable<FrameChunk>> stream, OutputReceiver<DeadLetter> out)
        throws IOException {
      try (ChunkSorter sorter = new ChunkSorter()) {
        for (FrameChunk chunk : stream.getValue()) {
          try {
            Chunks.check(chunk);
            sorter.add(chunk);
          } catch (MalformedRecordException e) {
            out.output(Rejection.MALFORMED.of(chunk, String.valueOf(e.getMessage())));
          }
        }
        for (String id : sorter.streamIds()) {
          write(id, sorter, out);
        }
      }
    }

    private void write(String id, ChunkSorter sorter, OutputReceiver<DeadLetter> out)
        throws IOException {
      Target target = target(format);
      String safe = SafeNames.path(id);
      // Different ids can have one safe form, and workers cannot ask each other.
      String stem = safe.equals(id) ? id : safe + "." + Digests.brief(id);
      String location = Storage.child(folder, stem + "." + target.format().extensions().get(0));
      List<String> notes = new ArrayList<>();
      try (StagedFile file = Storage.of(folder).stage(folder)) {
        Conversion conversion = new Conversion(target, file.output(), id);
        conversion.writeAll(new OrderedFrames(sorter.take(id), note -> notes.add("it " + note)));
        notes.addAll(conversion.notes());
        file.publish(location, true);
      }
      if (!notes.isEmpty()) {
        out.output(Rejection.WARNING.ofFile(location, String.join("; ", notes)));
      }
    }
  }
}
