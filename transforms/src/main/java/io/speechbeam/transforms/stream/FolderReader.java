package io.speechbeam.transforms.stream;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.FileChunks;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import io.speechbeam.transforms.stream.FolderMark.Sighting;
import io.speechbeam.transforms.stream.FolderMark.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.apache.beam.sdk.io.UnboundedSource;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.joda.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Lists a folder from time to time, and reads the files that have settled in order of name.
 *
 * <p>What the storage fails to give is tried again at each listing. Only a file's content can make
 * it a dead letter for good.
 */
final class FolderReader extends UnboundedSource.UnboundedReader<FolderItem> {
  private static final int FRAMES_PER_CHUNK = 250;

  /** How much of a content's digest is kept, and how much goes into a stream id. */
  private static final int DIGEST_DIGITS = 16;

  private static final int ID_DIGITS = 8;

  /** Opens a file. */
  @FunctionalInterface
  interface Opener {
    Input open(String location) throws IOException;
  }

  private final FolderSource source;
  private final FolderMark mark;
  private final Opener opener;
  private final FolderFaults faults = new FolderFaults();
  private final Deque<StoredFile> settled = new ArrayDeque<>();

  /** The {@link WindowOrder#place} whose files in the queue are known to be in order. */
  private String sortedPlace = "";

  private long nextListing;
  private boolean finished;
  private @Nullable FileChunks open;
  private @Nullable FolderItem item;
  private Instant timestamp = Instant.now();

  FolderReader(FolderSource source, FolderMark mark, Opener opener) {
    this.source = source;
    this.mark = mark;
    this.opener = opener;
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
    if (settled.isEmpty() && now >= nextListing && !finished) {
      list(now);
      nextListing = now + source.pollMillis;
    }
    item = faults.nextReport();
    while (item == null && !settled.isEmpty()) {
      item = readNext(now);
    }
    return item != null;
  }

  private void list(long now) {
    faults.startRound();
    sortedPlace = "";
    List<StoredFile> files;
    try {
      files = listOwn();
    } catch (IOException e) {
      if (source.isFirstShare()) {
        faults.note(source.folder, "cannot be listed: " + Faults.reason(e), now);
      }
      return;
    }
    Set<String> present = new HashSet<>();
    String firstUnsettled = null;
    for (StoredFile file : files) {
      String problem = file.problem();
      if (problem != null) {
        if (source.owns(file.name())) {
          faults.note(file.location(), problem, now);
        } else {
          faults.hasLasted(file.location(), now);
        }
        continue;
      }
      present.add(file.name());
      String fingerprint = file.size() + "@" + file.modified();
      Sighting known = mark.files.get(file.name());
      Sighting seen =
          known == null ? Sighting.first(fingerprint, now) : known.seen(fingerprint, now);
      mark.files.put(file.name(), seen);
      if (!seen.isDone() && now - seen.since() >= source.pollMillis) {
        settled.add(file);
      } else if (!seen.isDone() && firstUnsettled == null) {
        firstUnsettled = WindowOrder.place(file.name());
      }
    }
    holdBackWindowsFrom(firstUnsettled);
    mark.noteMissing(present, now);
    mark.files.forEach(
        (name, seen) -> {
          if (seen.state() == State.GONE
              && seen.items() > 0
              && now - seen.since() < 2 * FolderFaults.PATIENCE_MILLIS + source.pollMillis) {
            faults.note(
                Storage.child(source.folder, name), "it went before it was read to its end", now);
          }
        });
    finished =
        source.once
            && faults.areAllTold()
            && present.stream().map(mark.files::get).allMatch(Sighting::isDone);
  }

  /** Also gives the unreadable entries of other shares: one may be a folder with files of this. */
  private List<StoredFile> listOwn() throws IOException {
    List<StoredFile> files =
        Storage.of(source.folder).list(source.folder, name -> !FolderSource.isPassedOver(name));
    if (!Storage.isRemote(source.folder) && !Files.isDirectory(Storage.path(source.folder))) {
      throw new NoSuchFileException(source.folder);
    }
    return files.stream()
        .filter(
            file ->
                file.problem() == null
                    ? source.owns(file.name())
                    : FolderSource.isInput(file.name()))
        .sorted(Comparator.comparing(StoredFile::name))
        .toList();
  }

  /** Streams run on from one window file to the next, so none may overtake another. */
  private void holdBackWindowsFrom(@Nullable String place) {
    if (place != null) {
      settled.removeIf(
          file -> file.name().compareTo(place) >= 0 && WindowOrder.place(file.name()) != null);
    }
  }

  private @Nullable FolderItem readNext(long now) throws IOException {
    try {
      sortFirstPlace();
      return read(settled.element());
    } catch (IOException e) {
      close();
      StoredFile file = settled.remove();
      String fault = e instanceof FormatException refusal ? refusal.reason() : Faults.reason(e);
      fault += "; it is tried again";
      if (FolderSource.isAvro(file.name())) {
        settled.removeIf(later -> FolderSource.isAvro(later.name()));
        fault += ", and the Avro files after it wait until it is read or removed";
      }
      faults.note(file.location(), fault, now);
      return null;
    }
  }

  private void sortFirstPlace() throws IOException {
    String place = open == null ? WindowOrder.place(settled.element().name()) : null;
    if (place == null || place.equals(sortedPlace)) {
      return;
    }
    List<StoredFile> same =
        settled.stream().takeWhile(file -> place.equals(WindowOrder.place(file.name()))).toList();
    if (same.size() > 1) {
      List<StoredFile> sorted = WindowOrder.sort(same, opener);
      same.forEach(unused -> settled.remove());
      for (int i = sorted.size() - 1; i >= 0; i--) {
        settled.addFirst(sorted.get(i));
      }
    }
    sortedPlace = place;
  }

  /**
   * Returns a file's next chunk; after the last, what is to be said about the file, if anything.
   *
   * @throws IOException if the storage fails
   */
  private @Nullable FolderItem read(StoredFile file) throws IOException {
    Sighting seen = Objects.requireNonNull(mark.files.get(file.name()));
    if (seen.state() == State.UNCHECKED) {
      try (Input input = opener.open(file.location())) {
        seen = seen.checked(Digests.of(input.asStream()).substring(0, DIGEST_DIGITS));
      }
      mark.files.put(file.name(), seen);
    }
    FolderItem complaint = null;
    try {
      if (!seen.isDone()) {
        String id = seen.items() > 0 ? seen.streamId() : freeId(file.name(), seen);
        FileChunks chunks = open == null ? open(file, id, seen.items()) : open;
        FrameChunk chunk = chunks.next();
        if (chunk != null) {
          mark.files.put(file.name(), seen.after(id, seen.items() + 1));
          return new FolderItem(chunk);
        } else if (!chunks.warnings().isEmpty()) {
          String warnings = String.join("; ", chunks.warnings());
          complaint = new FolderItem(Rejection.WARNING, file.location(), warnings);
        }
      }
    } catch (FormatException e) {
      if (Faults.isUnreadable(e)) {
        throw e;
      }
      complaint = new FolderItem(Rejection.UNDECODABLE, file.location(), e.reason());
    }
    close();
    mark.files.put(file.name(), seen.after(seen.streamId(), FolderMark.ALL));
    settled.remove();
    return complaint;
  }

  private FileChunks open(StoredFile file, String id, long given) throws IOException {
    FileChunks chunks =
        new FileChunks(opener.open(file.location()), id, source.options, FRAMES_PER_CHUNK);
    open = chunks;
    for (long skipped = 0; skipped < given; skipped++) {
      chunks.next();
    }
    return chunks;
  }

  /**
   * Returns the stem, or the whole name where another file has the stem as its id, as with {@code
   * a.amr} and {@code a.wav}. A later recording under a name gets a digest of its content added.
   */
  private String freeId(String name, Sighting seen) {
    String stem = FolderSource.stem(name);
    if (!seen.streamId().isEmpty()) {
      return stem + "~" + seen.digest().substring(0, ID_DIGITS);
    }
    boolean taken =
        mark.files.subMap(stem, stem + "/").values().stream()
            .anyMatch(
                other -> other.streamId().equals(stem) || other.streamId().startsWith(stem + "~"));
    return taken ? name : stem;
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
    return finished ? BoundedWindow.TIMESTAMP_MAX_VALUE : timestamp;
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
