package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.batch.Decision.Action;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Decides about an Avro file that holds many recordings, once each of them has been decided about.
 */
final class Shards {
  private static final Pattern NAME = Pattern.compile("(part|streams)-\\d{5}-of-\\d{5}\\.avro");

  /**
   * 2 to the 32 over the golden ratio, which spreads similar hash codes. Stored shards depend on
   * it.
   */
  private static final int SPREAD = 0x9E3779B1;

  /** The order of a shard's recordings. */
  static final Comparator<Decision> ORDER =
      (one, other) ->
          one.isStream
              ? one.row.name.compareTo(other.row.name)
              : SourceFile.ORDER.compare(one.source(), other.source());

  private Shards() {}

  static boolean isShard(String name) {
    return NAME.matcher(name).matches();
  }

  /** Returns a recording's shard. It depends on no other recording, so that a rerun finds it. */
  static String fileOf(Decision member, TranscodeSpec spec) {
    int spread = ((member.isStream ? member.row.name : member.stem).hashCode() * SPREAD) >>> 8;
    return String.format(
        Locale.ROOT,
        "%s-%05d-of-%05d.avro",
        member.isStream ? "streams" : "part",
        spread % spec.shards(),
        spec.shards());
  }

  /** Returns the message that tells a shard that its name is an input's. */
  static Decision nameIsAnInputs(String shard) {
    Decision note = new Decision(Action.KEEP, new FileOutcome());
    note.shard = shard;
    return note;
  }

  /**
   * Returns the final decisions about a shard's recordings.
   *
   * @param existing the file that has the shard's name
   */
  static List<Decision> decide(List<Decision> group, Optional<StoredFile> existing)
      throws IOException {
    String file = group.get(0).shard;
    List<Decision> members =
        group.stream()
            .filter(one -> one.action != Action.KEEP)
            .map(Decision.CODER::copy)
            .sorted(ORDER)
            .toList();
    boolean isInput =
        members.size() < group.size() && members.stream().noneMatch(one -> one.wrote(file));
    String together = OldLedger.fingerprint(members.stream().map(Decision::source).toList(), true);
    for (Decision member : members) {
      FileOutcome before = member.earlier;
      if (member.action == Action.CONVERT && isInput) {
        member.row.end(Status.FAILED, "its output " + file + " would overwrite an input");
        member.action = Action.REPORT;
      } else if (member.action == Action.CONVERT && before != null && member.wrote(file)) {
        member.unchanged |=
            before.fingerprint.equals(together) && before.settings.equals(member.row.settings);
        member.resumeIfIntact(name -> existing);
      }
    }
    boolean open = members.stream().anyMatch(member -> member.action == Action.CONVERT);
    for (Decision member : members) {
      member.shard = open && member.row.isConverted() ? file : "";
    }
    return members;
  }

  /** Returns the objection to replacing a file that holds what an input no longer gives. */
  static String lacks(String input) {
    return "holds audio from " + input + ", which this run lacks";
  }
}
