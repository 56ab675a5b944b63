package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.stream.StreamResult.CHUNKS;
import static io.speechbeam.transforms.stream.StreamResult.DEAD_LETTERS;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.FileChunks;
import io.speechbeam.transforms.records.Messages;
import org.apache.beam.sdk.io.Read;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.TupleTagList;
import org.joda.time.Duration;

/**
 * Reads each file that is in a folder, or comes to it, once, as chunks. Any format will do. A
 * recording's stream id is its path below the folder without the extension; Avro records keep their
 * own. A later recording under the same name is a new stream, with {@code ~} and a digest of its
 * content added to the id. A file that is not audio, or has faults, gives a dead letter; one that
 * the storage fails to give is tried again.
 *
 * <p>Hidden files, folders that start with an underscore, and names that end in {@code .tmp} or
 * {@code .part} are passed over, so a file can be written under such a name and then renamed.
 */
public final class WatchFolder extends PTransform<PBegin, StreamResult> {
  private static final long serialVersionUID = 1;

  private final String folder;
  private final ReadOptions options;
  private final long pollMillis;
  private final boolean once;

  private WatchFolder(String folder, ReadOptions options, long pollMillis, boolean once) {
    this.folder = folder;
    this.options = options;
    this.pollMillis = pollMillis;
    this.once = once;
  }

  /** Watches a folder and those below it: a path that every worker can reach, or a URI. */
  public static WatchFolder at(String folder) {
    return new WatchFolder(folder, ReadOptions.defaults(), 2_000, false);
  }

  /**
   * Sets how files are read.
   *
   * @throws IllegalArgumentException if channels are to be kept together, which chunks cannot do
   */
  public WatchFolder withReadOptions(ReadOptions chosen) {
    return new WatchFolder(folder, FileChunks.checked(chosen), pollMillis, once);
  }

  /**
   * Sets how often the folder is listed; every two seconds by default. A file is read once its size
   * and time have stayed the same for this long.
   */
  public WatchFolder withPollInterval(Duration interval) {
    if (interval.getMillis() < 1) {
      throw new IllegalArgumentException("the poll interval must be 1 ms or more");
    }
    return new WatchFolder(folder, options, interval.getMillis(), once);
  }

  /** Ends the input when a listing finds no file left to read, so that the pipeline finishes. */
  public WatchFolder untilAllAreRead() {
    return new WatchFolder(folder, options, pollMillis, true);
  }

  @Override
  public StreamResult expand(PBegin begin) {
    return StreamResult.of(
        begin
            .apply("Watch", Read.from(new FolderSource(folder, options, pollMillis, once, 0, 1)))
            .apply(
                "Sort",
                ParDo.of(new SortFn()).withOutputTags(CHUNKS, TupleTagList.of(DEAD_LETTERS))));
  }

  private static final class SortFn extends DoFn<FolderItem, FrameChunk> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(@Element FolderItem item, MultiOutputReceiver out) {
      if (item.rejection == null) {
        out.get(CHUNKS).output(Messages.CHUNKS.decode(item.message));
      } else {
        out.get(DEAD_LETTERS).output(item.rejection.ofFile(item.file, item.detail));
      }
    }
  }
}
