package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Locale;

/**
 * Inputs that are packed into one Avro file.
 *
 * @param file its path below the output folder
 * @param fingerprint of all members together
 */
record ShardTask(String file, ArrayList<Member> members, String fingerprint, Claims claims)
    implements Serializable {
  /** An input and its stream's id, which is unique in the job. */
  record Member(SourceFile source, String id) implements Serializable {}

  /** Returns the file for a stream. It depends on no other stream, so that a rerun finds it. */
  static String fileOf(String prefix, String streamId, TranscodeSpec spec) {
    int spread = (streamId.hashCode() * 0x9E3779B1) >>> 8;
    return String.format(
        Locale.ROOT, "%s-%05d-of-%05d.avro", prefix, spread % spec.shards(), spec.shards());
  }

  long estimatedSamples() {
    return members.stream().mapToLong(member -> member.source().estimatedSamples()).sum();
  }
}
