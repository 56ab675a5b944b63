package io.speechbeam.transforms.stream;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.io.UnboundedSource;

/**
 * How far a watched folder has been read. It also remembers files that have gone: they may only be
 * out of reach, and a new recording under one of their names needs another stream id.
 */
final class FolderMark implements UnboundedSource.CheckpointMark {
  /** Raise this when the bytes change, and go on reading the old ones: savepoints hold them. */
  private static final int VERSION = 2;

  /** A file that has gone is forgotten once this many more have, and an hour has passed. */
  static final int MAX_GONE = 20_000;

  static final long MIN_MEMORY_MILLIS = 3_600_000;
  static final long ALL = -1;

  /** Whether what was read under a name is known to be what lies there now. */
  enum State {
    READING,
    UNCHECKED,
    GONE
  }

  /**
   * What is known of one name.
   *
   * @param fingerprint the file's size and modification time
   * @param since when it was first seen with this fingerprint, or first missed
   * @param digest that of the content that was read, or nothing
   * @param streamId the id under which that content's chunks went out, or nothing before the first
   * @param items how many chunks it has given, or {@link #ALL}
   */
  record Sighting(
      String fingerprint, long since, State state, String digest, String streamId, long items) {
    static Sighting first(String fingerprint, long now) {
      return new Sighting(fingerprint, now, State.UNCHECKED, "", "", 0);
    }

    /** Version 1 kept no digest, so there an unchanged fingerprint has to do. */
    Sighting seen(String latest, long now) {
      boolean same = latest.equals(fingerprint);
      if (same && state != State.GONE) {
        return this;
      }
      State next = same && digest.isEmpty() && items != 0 ? State.READING : State.UNCHECKED;
      return new Sighting(latest, now, next, digest, streamId, items);
    }

    Sighting missed(long now) {
      return state == State.GONE
          ? this
          : new Sighting(fingerprint, now, State.GONE, digest, streamId, items);
    }

    /** Other content starts from its first chunk. */
    Sighting checked(String content) {
      long given = content.equals(digest) ? items : 0;
      return new Sighting(fingerprint, since, State.READING, content, streamId, given);
    }

    Sighting after(String id, long count) {
      return new Sighting(fingerprint, since, state, digest, id, count);
    }

    boolean isDone() {
      return state == State.READING && items == ALL;
    }
  }

  /** The files by their names below the folder. */
  final NavigableMap<String, Sighting> files = new TreeMap<>();

  FolderMark copy() {
    FolderMark copy = new FolderMark();
    copy.files.putAll(files);
    return copy;
  }

  /** Notes that only these names were found. */
  void noteMissing(Set<String> present, long now) {
    files.replaceAll((name, seen) -> present.contains(name) ? seen : seen.missed(now));
    files
        .values()
        .removeIf(seen -> seen.state == State.GONE && seen.items == 0 && seen.streamId.isEmpty());
    int excess = files.size() - present.size() - MAX_GONE;
    if (excess > 0) {
      List<String> oldest =
          files.entrySet().stream()
              .filter(file -> file.getValue().state == State.GONE)
              .filter(file -> now - file.getValue().since >= MIN_MEMORY_MILLIS)
              .sorted(Comparator.comparingLong(file -> file.getValue().since))
              .limit(excess)
              .map(Map.Entry::getKey)
              .toList();
      oldest.forEach(files::remove);
    }
  }

  @Override
  public void finalizeCheckpoint() {}

  static final class MarkCoder extends AtomicCoder<FolderMark> {
    private static final long serialVersionUID = 1;

    @Override
    public void encode(FolderMark mark, OutputStream stream) throws IOException {
      DataOutputStream out = new DataOutputStream(stream);
      out.writeByte(VERSION);
      out.writeInt(mark.files.size());
      for (Map.Entry<String, Sighting> file : mark.files.entrySet()) {
        Sighting seen = file.getValue();
        out.writeUTF(file.getKey());
        out.writeUTF(seen.fingerprint);
        out.writeLong(seen.since);
        out.writeUTF(seen.streamId);
        out.writeLong(seen.items);
        out.writeUTF(seen.state.name());
        out.writeUTF(seen.digest);
      }
    }

    @Override
    public FolderMark decode(InputStream stream) throws IOException {
      DataInputStream in = new DataInputStream(stream);
      int version = in.readByte();
      if (version < 1 || version > VERSION) {
        throw new IOException(
            "a folder's state has version " + version + "; this release reads up to " + VERSION);
      }
      FolderMark mark = new FolderMark();
      for (int count = in.readInt(); count > 0; count--) {
        String name = in.readUTF();
        String fingerprint = in.readUTF();
        long since = in.readLong();
        String streamId = in.readUTF();
        long items = in.readLong();
        State unstored = items == 0 ? State.UNCHECKED : State.READING;
        State state = version == 1 ? unstored : State.valueOf(in.readUTF());
        String digest = version == 1 ? "" : in.readUTF();
        mark.files.put(name, new Sighting(fingerprint, since, state, digest, streamId, items));
      }
      return mark;
    }
  }
}
