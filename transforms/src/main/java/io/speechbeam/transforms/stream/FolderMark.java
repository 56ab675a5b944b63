package io.speechbeam.transforms.stream;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.io.UnboundedSource;

/** How far a watched folder has been read. It knows only the files that are still there. */
final class FolderMark implements UnboundedSource.CheckpointMark {
  /** Raise this when the bytes change, and go on reading the old ones: savepoints hold them. */
  private static final int VERSION = 1;

  /** What is known of one file. */
  static final class Sighting {
    /** The size and the modification time. */
    final String fingerprint;

    /** When it was first seen with this fingerprint. */
    final long since;

    /** The stream id under which its reading began, or nothing before that. */
    final String streamId;

    /** How many items it has given, or {@link #ALL}. */
    final long items;

    Sighting(String fingerprint, long since, String streamId, long items) {
      this.fingerprint = fingerprint;
      this.since = since;
      this.streamId = streamId;
      this.items = items;
    }

    Sighting after(String id, long count) {
      return new Sighting(fingerprint, since, id, count);
    }
  }

  static final long ALL = -1;

  /** The files by their names below the folder. */
  final NavigableMap<String, Sighting> files = new TreeMap<>();

  FolderMark copy() {
    FolderMark copy = new FolderMark();
    copy.files.putAll(files);
    return copy;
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
        out.writeUTF(file.getKey());
        out.writeUTF(file.getValue().fingerprint);
        out.writeLong(file.getValue().since);
        out.writeUTF(file.getValue().streamId);
        out.writeLong(file.getValue().items);
      }
    }

    @Override
    public FolderMark decode(InputStream stream) throws IOException {
      DataInputStream in = new DataInputStream(stream);
      int version = in.readByte();
      if (version != VERSION) {
        throw new IOException(
            "a folder's state has version " + version + "; this release reads version " + VERSION);
      }
      FolderMark mark = new FolderMark();
      for (int count = in.readInt(); count > 0; count--) {
        mark.files.put(
            in.readUTF(), new Sighting(in.readUTF(), in.readLong(), in.readUTF(), in.readLong()));
      }
      return mark;
    }
  }
}
