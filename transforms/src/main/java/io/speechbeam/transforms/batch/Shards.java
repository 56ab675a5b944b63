package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.batch.Decision.Action;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  /**
   * Addresses to each shard what else it must know: who has left it, and whether it is an input.
   */
  static void tell(List<Decision> decisions, Set<String> inputNames) {
    for (Decision decision : List.copyOf(decisions)) {
      FileOutcome before = decision.action == Action.KEEP ? decision.row : decision.earlier;
      String file = before == null || before.outputs.isEmpty() ? "" : before.outputs.get(0).file;
      if (before != null && isShard(file) && !file.equals(decision.shard)) {
        decisions.add(note(file, before));
      }
    }
    inputNames.stream().filter(Shards::isShard).forEach(name -> decisions.add(note(name, null)));
  }

  /** Returns a message to a shard: a row that is in it, or else that its name is an input's. */
  private static Decision note(String shard, @Nullable FileOutcome holds) {
    Decision note = new Decision(Action.KEEP, new FileOutcome());
    note.shard = shard;
    note.earlier = holds;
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
    Map<String, String> objections = new HashMap<>();
    boolean own = false;
    for (Decision one : group) {
      FileOutcome before = one.earlier;
      if (before != null && before.outputs.get(0).file.equals(file)) {
        own = true;
        if (one.action != Action.CONVERT || !one.objection.isEmpty()) {
          objections.put(
              before.outputs.get(0).sha256,
              one.objection.isEmpty() ? lacks(before.input) : one.objection);
        }
      }
    }
    boolean isInput =
        !own && group.stream().anyMatch(one -> one.action == Action.KEEP && one.earlier == null);
    String together = OldLedger.fingerprint(members.stream().map(Decision::source).toList(), true);
    for (Decision member : members) {
      FileOutcome before = member.earlier;
      if (member.action == Action.CONVERT && isInput) {
        member.row.end(Status.FAILED, "its output " + file + " would overwrite an input");
        member.action = Action.REPORT;
      } else if (member.action == Action.CONVERT
          && before != null
          && before.outputs.get(0).file.equals(file)) {
        member.unchanged |=
            before.fingerprint.equals(together) && before.settings.equals(member.row.settings);
        member.resumeIfIntact(name -> existing);
      }
    }
    boolean open = members.stream().anyMatch(member -> member.action == Action.CONVERT);
    for (Decision member : members) {
      member.guarded = objections;
      member.shard = open && member.row.isConverted() ? file : "";
    }
    return members;
  }

  /** Returns the objection to replacing a file that holds what an input no longer gives. */
  static String lacks(String input) {
    return "holds audio from " + input + ", which this run lacks";
  }
}
