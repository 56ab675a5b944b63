package io.speechbeam.transforms.stream;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** All of a stream's state but its buffer. Times are the runner's clock, in milliseconds. */
final class Progress {
  /** Raise this when the bytes change, and go on reading the old ones: savepoints hold them. */
  private static final int VERSION = 2;

  private static final byte[] NO_SNAPSHOT = new byte[0];

  /** The position of the next frame to put out. */
  long next;

  /** The number of frames put out, which is less than {@link #next} where some were left out. */
  long written;

  /** Whether the end mark has been put out. */
  boolean ended;

  /** Whether the decoder and encoder were freed, by the end mark or the idle timeout. */
  boolean dormant;

  /** Whether a second recording has turned up under this id. */
  boolean contested;

  /** The last frame's codec and mode, which lost frames take. */
  Codec codec = Codec.PCM;

  AmrMode mode = AmrMode.MR122;
  AmrWbMode wideMode = AmrWbMode.MR2385;

  /** What the snapshot transcodes to. */
  String chain = "";

  /** The transcoder's state, or nothing for its home state. */
  byte[] snapshot = NO_SNAPSHOT;

  /** The size of the buffer, in which a chunk without frames counts as one frame. */
  long heldFrames;

  /** The lowest position in the buffer. */
  long firstHeld;

  /** When the chunk that has been in the buffer longest arrived. */
  long oldestArrival;

  /** When the newest of the chunks that have been used arrived. */
  long advancedAt = Long.MIN_VALUE;

  /** Where the last chunk that came in order brought the stream. */
  long advancedTo;

  /** When the stream began or last put out frames, in order or not. */
  long movedAt;

  /** No wait is counted from before this time. */
  long stalledUntil = Long.MIN_VALUE;

  /** Where the idle timeout or the retention is counted from. */
  long quietSince;

  /** The latest Beam timestamp of any chunk. */
  long latestTimestamp = Long.MIN_VALUE;

  final History history = new History();

  void freeCodecs() {
    dormant = true;
    chain = "";
    snapshot = NO_SNAPSHOT;
  }

  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256 + snapshot.length);
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeByte(VERSION);
      out.writeLong(next);
      out.writeLong(written);
      out.writeBoolean(ended);
      out.writeBoolean(dormant);
      out.writeBoolean(contested);
      out.writeUTF(codec.id());
      out.writeByte(mode.index());
      out.writeLong(heldFrames);
      out.writeLong(firstHeld);
      out.writeLong(oldestArrival);
      out.writeLong(stalledUntil);
      out.writeLong(quietSince);
      out.writeLong(latestTimestamp);
      history.write(out);
      out.writeByte(wideMode.index());
      out.writeLong(advancedAt);
      out.writeLong(advancedTo);
      out.writeLong(movedAt);
      out.writeUTF(chain);
      out.write(snapshot);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Progress fromBytes(byte[] bytes) {
    Progress progress = new Progress();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readByte();
      if (version < 1 || version > VERSION) {
        throw new IllegalStateException(
            "a stream's state has version " + version + "; this release reads up to " + VERSION);
      }
      progress.next = in.readLong();
      progress.written = in.readLong();
      progress.ended = in.readBoolean();
      progress.dormant = in.readBoolean();
      progress.contested = in.readBoolean();
      progress.codec = Codec.parse(in.readUTF());
      progress.mode = AmrMode.ofIndex(in.readByte());
      progress.heldFrames = in.readLong();
      progress.firstHeld = in.readLong();
      progress.oldestArrival = in.readLong();
      progress.stalledUntil = in.readLong();
      progress.quietSince = in.readLong();
      progress.latestTimestamp = in.readLong();
      progress.history.read(in, version);
      progress.movedAt = progress.quietSince;
      if (version >= 2) {
        progress.wideMode = AmrWbMode.ofIndex(in.readByte());
        progress.advancedAt = in.readLong();
        progress.advancedTo = in.readLong();
        progress.movedAt = in.readLong();
      }
      progress.chain = in.readUTF();
      progress.snapshot = new byte[in.available()];
      in.readFully(progress.snapshot);
    } catch (IOException e) {
      throw new UncheckedIOException("a stream's state is damaged", e);
    }
    return progress;
  }
}
