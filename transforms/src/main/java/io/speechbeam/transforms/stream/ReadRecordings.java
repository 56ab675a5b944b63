package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.stream.StreamResult.CHUNKS;
import static io.speechbeam.transforms.stream.StreamResult.DEAD_LETTERS;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.files.Spread;
import io.speechbeam.transforms.stream.internal.FileChunks;
import io.speechbeam.transforms.stream.internal.StreamIds;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.TupleTagList;

/**
 * Reads files of any format as chunks in their own codec. A recording's stream id is its path below
 * the folder without the extension; Avro records keep their own. A file that cannot be read, or has
 * faults, gives a dead letter. The files are listed when the transform is applied.
 */
public final class ReadRecordings extends PTransform<PBegin, StreamResult> {
  private static final long serialVersionUID = 1;
  private static final int FRAMES_PER_CHUNK = 250;

  private final String[] inputs;
  private final ReadOptions options;

  private ReadRecordings(String[] inputs, ReadOptions options) {
    this.inputs = inputs;
    this.options = options;
  }

  /** Reads files, folders, zip and tar files, globs, or {@code @} and a list of those. */
  public static ReadRecordings from(String... inputs) {
    return new ReadRecordings(inputs.clone(), ReadOptions.defaults());
  }

  /** Sets how files are read. */
  public ReadRecordings withReadOptions(ReadOptions chosen) {
    return new ReadRecordings(inputs, chosen);
  }

  @Override
  public StreamResult expand(PBegin begin) {
    Spread<Task> tasks =
        Spread.of(
            Task.class,
            list(),
            task -> task.file().estimatedSamples(),
            task -> task.file().isSequential());
    return StreamResult.of(
        begin
            .apply("List", tasks)
            .apply(
                "Read",
                ParDo.of(new ReadFn(options))
                    .withOutputTags(CHUNKS, TupleTagList.of(DEAD_LETTERS))));
  }

  private List<Task> list() {
    StreamIds ids = new StreamIds();
    try {
      return SourceFiles.find(List.of(inputs), SourceFiles.JOB_FOLDER).stream()
          .filter(file -> !file.isHidden())
          .map(file -> new Task(file, ids.of(file)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  record Task(SourceFile file, String streamId) implements Serializable {}

  static final class ReadFn extends DoFn<Task, FrameChunk> {
    private static final long serialVersionUID = 1;

    private final ReadOptions options;
    private transient SourceOpener opener;

    ReadFn(ReadOptions options) {
      this.options = options;
    }

    @Setup
    public void setUp() {
      opener = new SourceOpener();
    }

    @ProcessElement
    public void process(@Element Task task, MultiOutputReceiver out) throws IOException {
      SourceFile file = task.file();
      try (FileChunks chunks =
          new FileChunks(opener.open(file), task.streamId(), options, FRAMES_PER_CHUNK)) {
        for (FrameChunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
          out.get(CHUNKS).output(chunk);
        }
        if (!chunks.warnings().isEmpty()) {
          String warnings = String.join("; ", chunks.warnings());
          out.get(DEAD_LETTERS).output(Rejection.WARNING.ofFile(file.location(), warnings));
        }
      } catch (FormatException e) {
        if (!file.isSidecar()) {
          out.get(DEAD_LETTERS).output(Rejection.UNDECODABLE.ofFile(file.location(), e.reason()));
        }
      }
    }

    @Teardown
    public void tearDown() throws IOException {
      opener.close();
    }
  }
}
