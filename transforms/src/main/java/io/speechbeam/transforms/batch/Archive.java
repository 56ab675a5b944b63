package io.speechbeam.transforms.batch;

import java.io.Serializable;
import java.util.HashSet;

/**
 * All Avro inputs of a job, as one: a stream may be spread over any of them.
 *
 * @param folder the folder that they share, with its slash
 * @param fingerprint of all of them together
 * @param finished the ids of the streams whose outputs are complete already
 */
record Archive(String folder, String fingerprint, HashSet<String> finished, Claims claims)
    implements Serializable {
  /** Returns what stands for a stream in the report's column of inputs. */
  String input(String streamId) {
    return folder + "#" + streamId;
  }
}
