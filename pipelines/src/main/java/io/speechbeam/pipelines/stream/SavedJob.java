package io.speechbeam.pipelines.stream;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.runners.flink.translation.wrappers.streaming.io.source.FlinkSourceSplit;
import org.apache.beam.sdk.io.UnboundedSource;
import org.apache.beam.sdk.io.kafka.KafkaCheckpointMark;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.CompletedCheckpointStorageLocation;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;
import org.jspecify.annotations.Nullable;

/**
 * What a checkpoint or savepoint says about its job's source.
 *
 * <p>Flink restores a source whole, with the hosts and settings that it had. To go on with others,
 * the job takes the offsets from here and resumes from a copy of the metadata that lacks the
 * source.
 */
final class SavedJob {
  static final String ANOTHER_TOPIC =
      "the job's state is of another topic of this name, on another cluster or since deleted;"
          + " --resume --allowNonRestoredState reads this one from its start";

  /** The name under which Flink keeps the splits of a source's readers. */
  private static final String SPLITS = "SourceReaderState";

  private static final String COPY = "_metadata-without-source";

  private final String folder;
  private final CheckpointMetadata metadata;
  private final Map<Integer, Long> offsets = new HashMap<>();
  private String sourceName = "";
  private String topicName = "";
  private String topicId = "";
  private @Nullable TopicSource source;

  private SavedJob(String folder, CheckpointMetadata metadata) {
    this.folder = folder;
    this.metadata = metadata;
  }

  /**
   * Reads the checkpoint or savepoint at a URI, or returns null if this process cannot. A cluster
   * may see what its client does not, and Flink says for itself what is wrong with a damaged one.
   */
  static @Nullable SavedJob read(String pointer) {
    try {
      CompletedCheckpointStorageLocation location =
          AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(pointer);
      try (DataInputStream in =
          new DataInputStream(location.getMetadataHandle().openInputStream())) {
        String folder = location.getExternalPointer();
        SavedJob job =
            new SavedJob(
                folder,
                Checkpoints.loadCheckpointMetadata(in, SavedJob.class.getClassLoader(), folder));
        for (OperatorState operator : job.metadata.getOperatorStates()) {
          if (isSource(operator)) {
            job.readSource(operator);
          }
        }
        return job;
      }
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }

  /** Returns whether the job read this folder or topic, through whichever hosts. */
  boolean hasSource(String location, String presentTopicId) {
    return hasNamesake(location) && TopicMark.agree(topicId, presentTopicId);
  }

  /** Returns whether the job read this folder, or a topic of this name. */
  boolean hasNamesake(String location) {
    return sourceName.equals(StreamJob.sourceName(location))
        || (Topic.isTopic(location) && Topic.parse("--source", location).name.equals(topicName));
  }

  /** Returns whether restoring the job's own source is as good as starting this one. */
  boolean hasSameSetUp(TopicSource wanted) {
    return source != null && source.isSetUpAs(wanted);
  }

  TopicMark mark() {
    return new TopicMark(topicId, offsets, null);
  }

  /**
   * Writes the copy beside the metadata, whose files it names by relative paths; returns its URI.
   */
  String copyWithoutSource() throws IOException {
    List<OperatorState> rest = new ArrayList<>(metadata.getOperatorStates());
    rest.removeIf(SavedJob::isSource);
    Path copy = new Path(folder, COPY);
    try (OutputStream out = copy.getFileSystem().create(copy, FileSystem.WriteMode.OVERWRITE)) {
      Checkpoints.storeCheckpointMetadata(
          new CheckpointMetadata(
              metadata.getCheckpointId(),
              rest,
              metadata.getMasterStates(),
              metadata.getCheckpointProperties()),
          out);
    }
    return copy.toString();
  }

  private static boolean isSource(OperatorState operator) {
    return operator.getCoordinatorState() != null
        && operator.getOperatorUid().orElse("").startsWith(StreamJob.SOURCE_PREFIX);
  }

  private void readSource(OperatorState operator) throws IOException {
    sourceName = operator.getOperatorUid().orElseThrow().replaceFirst("/.*", "");
    for (OperatorSubtaskState reader : operator.getStates()) {
      for (OperatorStateHandle handle : reader.getManagedOperatorState()) {
        OperatorStateHandle.StateMetaInfo splits =
            handle.getStateNameToPartitionOffsets().get(SPLITS);
        try (FSDataInputStream stream = handle.openInputStream()) {
          for (long start : splits == null ? new long[0] : splits.getOffsets()) {
            stream.seek(start);
            byte[] split = stream.readNBytes(new DataInputStream(stream).readInt());
            readSplit(
                SimpleVersionedSerialization.readVersionAndDeSerialize(
                    FlinkSourceSplit.serializer(), split));
          }
        }
      }
    }
  }

  private void readSplit(FlinkSourceSplit<Object> split) throws IOException {
    UnboundedSource<?, ?> stored = (UnboundedSource<?, ?>) split.getBeamSplitSource();
    byte[] state = split.getSplitState();
    Object mark =
        state == null
            ? null
            : CoderUtils.decodeFromByteArray(stored.getCheckpointMarkCoder(), state);
    if (stored instanceof TopicSource own) {
      TopicMark reached = mark instanceof TopicMark read ? read : own.start;
      source = own;
      topicName = own.topic().name;
      topicId = reached.topicId.isEmpty() ? topicId : reached.topicId;
      reached.offsets.forEach((partition, offset) -> offsets.merge(partition, offset, Math::max));
    } else if (mark instanceof KafkaCheckpointMark released) {
      for (KafkaCheckpointMark.PartitionMark partition : released.getPartitions()) {
        topicName = partition.getTopic();
        // KafkaIO stores -1 until it has asked the broker where to begin.
        if (partition.getNextOffset() >= 0) {
          offsets.put(partition.getPartition(), partition.getNextOffset());
        }
      }
    }
  }
}
