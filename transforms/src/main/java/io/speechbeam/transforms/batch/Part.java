package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.storage.Digests;
import java.io.Serializable;

/**
 * A range of a long recording's frames that starts with the whole chain in its home state.
 *
 * @param draft the recording's outcome, as far as reading it has told
 * @param homingResets how many the range had, once it has been transcoded
 */
record Part(FileTask task, FileOutcome draft, long first, long end, long homingResets)
    implements Serializable {
  /** Returns where its transcoded frames wait to be joined. */
  String location(TranscodeSpec spec) {
    return spec.workFolder() + "/" + Digests.brief(draft.input) + "-" + first + ".avro";
  }
}
