package io.speechbeam.transforms.batch;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;

/** What a worker must know of the names around its outputs. All are paths below the folder. */
final class Claims implements Serializable {
  private static final long serialVersionUID = 1;

  /** The files that were there when the job was planned. */
  final HashSet<String> present = new HashSet<>();

  /** The names of inputs and of others' outputs, which it must avoid. */
  final HashSet<String> reserved = new HashSet<>();

  /** The digests of what earlier runs wrote from the same source, which it may replace. */
  final HashMap<String, String> own = new HashMap<>();

  void ownOutputsOf(FileOutcome entry) {
    entry.outputs.forEach(output -> own.put(output.file, output.sha256));
  }
}
