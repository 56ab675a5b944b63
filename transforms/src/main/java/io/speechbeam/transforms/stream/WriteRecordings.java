package io.speechbeam.transforms.stream;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Target;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.OutputFolder;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.SortedStreams;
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
 * all. The file is named by the stream id and the format's extension, as by {@link OutputFolder}:
 * it replaces another only if it begins with all of that one's audio. Frames in another codec than
 * the format's are transcoded with the default settings.
 *
 * <p>The result is the dead letters: malformed chunks, a warning for each file with gaps, and a
 * conflict for each stream that could not be written.
 */
public final class WriteRecordings
    extends PTransform<PCollection<FrameChunk>, PCollection<DeadLetter>> {
  private static final long serialVersionUID = 1;

  private final OutputFolder folder;
  private final String format;

  private WriteRecordings(OutputFolder folder, String format) {
    this.folder = folder;
    this.format = format;
  }

  /**
   * Writes below a folder, in a format such as {@code wav-ulaw} or {@code amr}.
   *
   * @throws IllegalArgumentException if no such format can be written
   */
  public static WriteRecordings to(String folder, String format) {
    return new WriteRecordings(OutputFolder.of(folder), target(format).format().name());
  }

  /** Sets whether a file with other audio is replaced. */
  public WriteRecordings withOverwrite(boolean on) {
    return new WriteRecordings(folder.withOverwrite(on), format);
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

    private final OutputFolder folder;
    private final String format;

    WriteFn(OutputFolder folder, String format) {
      this.folder = folder;
      this.format = format;
    }

    @ProcessElement
    public void process(
        @Element KV<String, Iterable<FrameChunk>> stream, OutputReceiver<DeadLetter> out)
        throws IOException {
      try (SortedStreams sorter = new SortedStreams()) {
        for (FrameChunk chunk : stream.getValue()) {
          try {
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

    private void write(String id, SortedStreams sorter, OutputReceiver<DeadLetter> out)
        throws IOException {
      List<String> notes = new ArrayList<>();
      try {
        OutputFolder.Written file =
            folder.write(id, sorter.frames(id, note -> notes.add("it " + note)), target(format));
        notes.addAll(file.notes());
        if (!notes.isEmpty()) {
          out.output(Rejection.WARNING.ofFile(file.location(), String.join("; ", notes)));
        }
      } catch (FormatException e) {
        out.output(Rejection.CONFLICT.ofStream(id, String.valueOf(e.getMessage())));
      }
    }
  }
}
