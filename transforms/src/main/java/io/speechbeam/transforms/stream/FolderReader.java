package io.speechbeam.transforms.stream;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import io.speechbeam.transforms.stream.FolderMark.Sighting;
import io.speechbeam.transforms.stream.internal.FileChunks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.apache.beam.sdk.io.UnboundedSource;
import org.joda.time.Instant;
import org.jspecify.annotations.Nullable;

/** Lists a folder from time to time, and reads the files that have settled in order of name. */
final class FolderReader extends UnboundedSource.UnboundedReader<FolderItem> {
  private static final int FRAMES_PER_CHUNK = 250;

  private final FolderSource source;
  private final FolderMark mark;
  private final Deque<StoredFile> settled = new ArrayDeque<>();
  private long nextListing;
  private @Nullable FileChunks open;
  private @Nullable FolderItem item;
  private Instant timestamp = Instant.now();

  FolderReader(FolderSource source, FolderMark mark) {
    this.source = source;
    this.mark = mark;
  }

  @Override
  public boolean start() throws IOException {
    return advance();
  }

  @Override
  public boolean advance() throws IOException {
    return advance(System.currentTimeMillis());
  }

  boolean advance(long now) throws IOException {
    timestamp = Instant.ofEpochMilli(Math.max(now, timestamp.getMillis()));
    if (settled.isEmpty() && now >= nextListing) {
      list(now);
      nextListing = now + source.pollMillis;
    }
    item = null;
    while (item == null && !settled.isEmpty()) {
      item = read(settled.element());
    }
    return item != null;
  }

  private void list(long now) throws IOException {
    List<StoredFile> files =
        Storage.of(source.folder)
            .list(source.folder, name -> !FolderSource.isPassedOver(name))
            .stream()
            .filter(file -> source.owns(file.name()))
            .sorted(Comparator.comparing(StoredFile::name))
            .toList();
    mark.files.keySet().retainAll(files.stream().map(StoredFile::name).collect(Collectors.toSet()));
    for (StoredFile file : files) {
      String fingerprint = file.size() + "@" + file.modified();
      Sighting seen = mark.files.get(file.name());
      if (seen == null || !seen.fingerprint.equals(fingerprint)) {
        mark.files.put(file.name(), new Sighting(fingerprint, now, "", 0));
      } else if (seen.items != FolderMark.ALL && now - seen.since >= source.pollMillis) {
        settled.add(file);
      }
    }
  }

  /**
   * Returns a file's next chunk; after the last, what is to be said about the file, if anything.
   */
  private @Nullable FolderItem read(StoredFile file) throws IOException {
    Sighting seen = mark.files.getOrDefault(file.name(), new Sighting("", 0, "", 0));
    String id = seen.streamId.isEmpty() ? freeId(file) : seen.streamId;
    FolderItem complaint;
    try {
      FileChunks chunks = open == null ? open(file, id, seen.items) : open;
      FrameChunk chunk = chunks.next();
      if (chunk != null) {
        mark.files.put(file.name(), seen.after(id, seen.items + 1));
        return new FolderItem(chunk);
      }
      String warnings = String.join("; ", chunks.warnings());
      complaint =
          warnings.isEmpty() ? null : new FolderItem(Rejection.WARNING, file.location(), warnings);
    } catch (FormatException e) {
      complaint = new FolderItem(Rejection.UNDECODABLE, file.location(), e.reason());
    } catch (UncheckedIOException storageFault) {
      throw storageFault.getCause();
    } catch (RuntimeException e) {
      // A file that trips a reader would otherwise stop the job at every restart.
      complaint = new FolderItem(Rejection.UNDECODABLE, file.location(), "reading failed: " + e);
    }
    close();
    mark.files.put(file.name(), seen.after(id, FolderMark.ALL));
    settled.remove();
    return complaint;
  }

  private FileChunks open(StoredFile file, String id, long given) throws IOException {
    String problem = file.problem();
    if (problem != null) {
      throw new FormatException(file.location(), problem);
    }
    FileChunks chunks =
        new FileChunks(Storage.input(file.location()), id, source.options, FRAMES_PER_CHUNK);
    open = chunks;
    for (long skipped = 0; skipped < given; skipped++) {
      chunks.next();
    }
    return chunks;
  }

  /**
   * Returns the stem, or the whole name where another file has the stem as its id, as with {@code
   * a.amr} and {@code a.wav}.
   */
  private String freeId(StoredFile file) {
    String stem = FolderSource.stem(file.name());
    boolean taken =
        mark.files.subMap(stem, stem + "/").values().stream()
            .anyMatch(other -> other.streamId.equals(stem));
    return taken ? file.name() : stem;
  }

  @Override
  public FolderItem getCurrent() {
    if (item == null) {
      throw new NoSuchElementException();
    }
    return item;
  }

  @Override
  public Instant getCurrentTimestamp() {
    return timestamp;
  }

  @Override
  public Instant getWatermark() {
    return timestamp;
  }

  @Override
  public FolderMark getCheckpointMark() {
    return mark.copy();
  }

  @Override
  public FolderSource getCurrentSource() {
    return source;
  }

  @Override
  public void close() throws IOException {
    FileChunks chunks = open;
    open = null;
    if (chunks != null) {
      chunks.close();
    }
  }
}
