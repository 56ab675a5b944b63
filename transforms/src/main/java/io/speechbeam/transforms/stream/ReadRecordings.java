package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.stream.StreamResult.CHUNKS;
import static io.speechbeam.transforms.stream.StreamResult.DEAD_LETTERS;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.records.FileChunks;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TupleTagList;

/**
 * Reads files of any format as chunks in their own codec. A recording's stream id is its path below
 * the folder without the extension; Avro records keep their own. A file that cannot be read, or has
 * faults, gives a dead letter.
 *
 * <pre>{@code
 * pipeline.apply(ReadRecordings.from("calls"));
 * matches.apply(FindRecordings.matched()).apply(ReadRecordings.found());
 * }</pre>
 */
public final class ReadRecordings extends PTransform<PBegin, StreamResult> {
  private static final long serialVersionUID = 1;
  private static final int FRAMES_PER_CHUNK = 250;

  private final String[] inputs;
  private final Found found;

  private ReadRecordings(String[] inputs, Found found) {
    this.inputs = inputs;
    this.found = found;
  }

  /** Reads files, folders, zip and tar files, globs, or {@code @} and a list of those. */
  public static ReadRecordings from(String... inputs) {
    return new ReadRecordings(inputs.clone(), found());
  }

  /** Reads the files that {@link FindRecordings} has found, or that a batch job has written. */
  public static Found found() {
    return new Found(ReadOptions.defaults());
  }

  /**
   * Sets how files are read.
   *
   * @throws IllegalArgumentException if channels are to be kept together, which chunks cannot do
   */
  public ReadRecordings withReadOptions(ReadOptions chosen) {
    return new ReadRecordings(inputs, found.withReadOptions(chosen));
  }

  @Override
  public StreamResult expand(PBegin begin) {
    try {
      FindRecordings find = FindRecordings.in(List.of(inputs)).leavingOut(Storage.JOB_FOLDER);
      return begin.apply("Find", find.check()).apply("Found", found);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a collection of files. An unbounded one must be in windows that end. */
  public static final class Found extends PTransform<PCollection<SourceFile>, StreamResult> {
    private static final long serialVersionUID = 1;

    private final ReadOptions options;

    private Found(ReadOptions options) {
      this.options = options;
    }

    /** As {@link ReadRecordings#withReadOptions}. */
    public Found withReadOptions(ReadOptions chosen) {
      return new Found(FileChunks.checked(chosen));
    }

    @Override
    public StreamResult expand(PCollection<SourceFile> files) {
      KvCoder<String, SourceFile> keyed = KvCoder.of(StringUtf8Coder.of(), SourceFile.coder());
      return StreamResult.of(
          files
              .apply("Family", WithKeys.of(SourceFile::family))
              .setCoder(keyed)
              .apply("Namesakes", GroupByKey.create())
              .apply("Name", ParDo.of(new NameFn()))
              .setCoder(KvCoder.of(StringUtf8Coder.of(), keyed))
              .apply("Deal", GroupByKey.create())
              .apply(
                  "Read",
                  ParDo.of(new ReadFn(options))
                      .withOutputTags(CHUNKS, TupleTagList.of(DEAD_LETTERS))));
    }
  }

  /** Gives each file its stream id, and keys together those that are best read in one go. */
  private static final class NameFn
      extends DoFn<KV<String, Iterable<SourceFile>>, KV<String, KV<String, SourceFile>>> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(
        @Element KV<String, Iterable<SourceFile>> family,
        OutputReceiver<KV<String, KV<String, SourceFile>>> out) {
      StreamIds ids = new StreamIds();
      StreamSupport.stream(family.getValue().spliterator(), false)
          .filter(file -> !file.isHidden())
          .sorted(SourceFile.ORDER)
          .distinct()
          .forEach(
              file ->
                  out.output(
                      KV.of(
                          file.isSequential() ? file.container() : file.location(),
                          KV.of(ids.of(file), file))));
    }
  }

  static final class ReadFn extends DoFn<KV<String, Iterable<KV<String, SourceFile>>>, FrameChunk> {
    private static final long serialVersionUID = 1;

    private final ReadOptions options;

    ReadFn(ReadOptions options) {
      this.options = options;
    }

    @ProcessElement
    public void process(
        @Element KV<String, Iterable<KV<String, SourceFile>>> group, MultiOutputReceiver out)
        throws IOException {
      List<KV<String, SourceFile>> files =
          StreamSupport.stream(group.getValue().spliterator(), false)
              .sorted((one, other) -> SourceFile.ORDER.compare(one.getValue(), other.getValue()))
              .toList();
      try (SourceOpener opener = new SourceOpener()) {
        for (KV<String, SourceFile> named : files) {
          read(named.getValue(), named.getKey(), opener, out);
        }
      }
    }

    private void read(SourceFile file, String id, SourceOpener opener, MultiOutputReceiver out)
        throws IOException {
      try (FileChunks chunks = new FileChunks(opener.open(file), id, options, FRAMES_PER_CHUNK)) {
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
  }
}
