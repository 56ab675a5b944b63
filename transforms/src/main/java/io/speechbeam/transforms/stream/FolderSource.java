package io.speechbeam.transforms.stream;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.storage.Storage;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.io.UnboundedSource;
import org.apache.beam.sdk.options.PipelineOptions;
import org.jspecify.annotations.Nullable;

/**
 * A share of the files of a watched folder. As a source it gives one chunk at a time, so that a
 * checkpoint can fall inside a long file. Flink stores it in savepoints: keep its name and fields.
 */
final class FolderSource extends UnboundedSource<FolderItem, FolderMark> {
  private static final long serialVersionUID = 1;

  private static final Pattern EXTENSION =
      Pattern.compile("(?i)(?<=[^/])(\\.[^./]*\\.gz|\\.[^./]*)$");
  private static final Pattern PASSED_OVER = Pattern.compile("(?s)(.*/)?[._].*");

  final String folder;
  final ReadOptions options;
  final long pollMillis;

  /** Whether to end once every file that is there has been read. */
  final boolean once;

  private final int share;
  private final int shares;

  FolderSource(
      String folder, ReadOptions options, long pollMillis, boolean once, int share, int shares) {
    this.folder = folder;
    this.options = options;
    this.pollMillis = pollMillis;
    this.once = once;
    this.share = share;
    this.shares = shares;
  }

  /** Returns a name without its extension, and without {@code .gz} after that. */
  static String stem(String name) {
    return EXTENSION.matcher(name).replaceFirst("");
  }

  static boolean isPassedOver(String folderName) {
    return PASSED_OVER.matcher(folderName).matches();
  }

  static boolean isAvro(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".avro");
  }

  boolean isFirstShare() {
    return share == 0;
  }

  /** Returns whether a file is neither hidden nor unfinished. */
  static boolean isInput(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int slash = name.lastIndexOf('/');
    return !name.startsWith(".", slash + 1)
        && !isPassedOver(name.substring(0, slash + 1))
        && !lower.endsWith(".tmp")
        && !lower.endsWith(".part");
  }

  /** Avro files all go to one share, which reads them in order: streams may run through them. */
  boolean owns(String name) {
    return isInput(name)
        && share == (isAvro(name) ? 0 : Math.floorMod(stem(name).hashCode(), shares));
  }

  @Override
  public List<FolderSource> split(int wanted, PipelineOptions unused) {
    if (shares > 1) {
      return List.of(this);
    }
    return IntStream.range(0, wanted)
        .mapToObj(index -> new FolderSource(folder, options, pollMillis, once, index, wanted))
        .toList();
  }

  @Override
  public FolderReader createReader(PipelineOptions unused, @Nullable FolderMark mark) {
    return new FolderReader(this, mark == null ? new FolderMark() : mark.copy(), Storage::input);
  }

  @Override
  public Coder<FolderMark> getCheckpointMarkCoder() {
    return new FolderMark.MarkCoder();
  }

  @Override
  public Coder<FolderItem> getOutputCoder() {
    return SerializableCoder.of(FolderItem.class);
  }
}
