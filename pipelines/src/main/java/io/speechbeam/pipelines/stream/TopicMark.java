package io.speechbeam.pipelines.stream;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.io.UnboundedSource;
import org.jspecify.annotations.Nullable;

/** How far a topic has been read. Flink stores it in savepoints: keep its name and fields. */
final class TopicMark implements UnboundedSource.CheckpointMark, Serializable {
  /** The mark of a job that starts anew. */
  static final TopicMark NONE = new TopicMark("", Map.of(), null);

  private static final long serialVersionUID = 1;

  /** Raise this when the bytes change, and go on reading the old ones. */
  private static final int VERSION = 1;

  /** Kafka's id, which tells the topic from another of its name; nothing if it is not known. */
  final String topicId;

  /** The offset of the next record, by partition. */
  final TreeMap<Integer, Long> offsets;

  private final transient @Nullable Runnable onCompletion;

  TopicMark(String topicId, Map<Integer, Long> offsets, @Nullable Runnable onCompletion) {
    this.topicId = topicId;
    this.offsets = new TreeMap<>(offsets);
    this.onCompletion = onCompletion;
  }

  boolean isNone() {
    return topicId.isEmpty() && offsets.isEmpty();
  }

  /** Returns whether two ids, of which either may be unknown, can be of one topic. */
  static boolean agree(String topicId, String other) {
    return topicId.isEmpty() || other.isEmpty() || topicId.equals(other);
  }

  @Override
  public void finalizeCheckpoint() {
    if (onCompletion != null) {
      onCompletion.run();
    }
  }

  static final class MarkCoder extends AtomicCoder<TopicMark> {
    private static final long serialVersionUID = 1;

    @Override
    public void encode(TopicMark mark, OutputStream stream) throws IOException {
      DataOutputStream out = new DataOutputStream(stream);
      out.writeByte(VERSION);
      out.writeUTF(mark.topicId);
      out.writeInt(mark.offsets.size());
      for (Map.Entry<Integer, Long> offset : mark.offsets.entrySet()) {
        out.writeInt(offset.getKey());
        out.writeLong(offset.getValue());
      }
    }

    @Override
    public TopicMark decode(InputStream stream) throws IOException {
      DataInputStream in = new DataInputStream(stream);
      int version = in.readByte();
      if (version != VERSION) {
        throw new IOException(
            "a topic's state has version " + version + "; this release reads version " + VERSION);
      }
      String topicId = in.readUTF();
      Map<Integer, Long> offsets = new TreeMap<>();
      for (int count = in.readInt(); count > 0; count--) {
        offsets.put(in.readInt(), in.readLong());
      }
      return new TopicMark(topicId, offsets, null);
    }
  }
}
