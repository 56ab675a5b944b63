package io.speechbeam.transforms.quality.internal;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.Scores;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a study does to every recording.
 *
 * @param level the active speech level in dBov to which a recording is scaled first, if any
 */
public record Protocol(List<Condition> conditions, long seed, @Nullable Double level)
    implements Serializable {
  /** So many conditions run in step and share one analysis of the reference. */
  private static final int IN_STEP = 16;

  /** Checks the values, and drops conditions that repeat. */
  public Protocol {
    if (conditions.isEmpty()) {
      throw new IllegalArgumentException("a study needs at least one condition");
    }
    if (level != null && !(level >= -60 && level <= 0)) {
      throw new IllegalArgumentException("the level is from -60 to 0 dBov, not " + level);
    }
    conditions = conditions.stream().distinct().toList();
  }

  /** Returns the signal that goes into the conditions, and against which they are scored. */
  public Signal reference(Signal recording) throws IOException {
    return level == null ? recording : Levelled.of(recording, level);
  }

  /** Returns a stream's {@link #reference} as it comes out of a condition. */
  public Degraded degrade(Signal reference, Condition condition, String file, String stream) {
    return new Degraded(reference, condition, seed, ScoreRecords.recording(file, stream));
  }

  /** Scores a stream's {@link #reference} under every condition, in their order. */
  public List<QualityScore> score(
      Signal reference, String file, String stream, List<String> readWarnings) throws IOException {
    List<String> warnings = new ArrayList<>(readWarnings);
    long clipped = reference instanceof Levelled levelled ? levelled.clippedSamples() : 0;
    if (clipped > 0) {
      warnings.add("levelling clipped " + clipped + " samples");
    }
    List<QualityScore> records = new ArrayList<>();
    for (int first = 0; first < conditions.size(); first += IN_STEP) {
      List<Condition> group =
          conditions.subList(first, Math.min(conditions.size(), first + IN_STEP));
      List<Degraded> signals =
          group.stream().map(condition -> degrade(reference, condition, file, stream)).toList();
      List<Scores> scores = Comparison.of(reference, signals);
      for (int i = 0; i < group.size(); i++) {
        QualityScore record =
            ScoreRecords.of(file, stream, group.get(i).name(), reference.length(), scores.get(i));
        record.setWarnings(new ArrayList<>(warnings));
        if (scores.get(i).isScorable()) {
          signals.get(i).report(record);
        }
        records.add(record);
      }
    }
    return records;
  }

  /** Returns a record for every condition that says why a stream could not be read. */
  public List<QualityScore> fail(String file, String stream, String reason) {
    return conditions.stream()
        .map(condition -> ScoreRecords.failed(file, stream, condition.name(), reason))
        .toList();
  }
}
