package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.quality.ScoreRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a study does to every recording.
 *
 * @param outside the names of the conditions whose audio was degraded elsewhere
 * @param level the active speech level in dBov to which a recording is scaled first, if any
 * @param audioFolder where the degraded audio is kept, if at all
 */
public record Protocol(
    List<Condition> conditions,
    List<String> outside,
    long seed,
    @Nullable Double level,
    ReadOptions reading,
    List<ExternalMeasure> measures,
    @Nullable String audioFolder)
    implements Serializable {
  /** Checks the values, and drops conditions that repeat. */
  public Protocol {
    if (conditions.isEmpty() && outside.isEmpty()) {
      throw new IllegalArgumentException("a study needs at least one condition");
    }
    if (level != null && !(level >= -60 && level <= 0)) {
      throw new IllegalArgumentException("the level is from -60 to 0 dBov, not " + level);
    }
    conditions = conditions.stream().distinct().toList();
    outside = List.copyOf(outside);
    measures = List.copyOf(measures);
  }

  /** Returns the names of the conditions, and then of the outside ones. */
  public List<String> names() {
    return Stream.concat(conditions.stream().map(Condition::name), outside.stream()).toList();
  }

  /** Returns whether any condition can use the upper band of an input. */
  public boolean isWide() {
    return !outside.isEmpty()
        || conditions.stream().anyMatch(each -> each.sampleRate() > Codec.SAMPLE_RATE);
  }

  /** Returns the columns that these conditions and measures call for, besides the usual ones. */
  public List<String> moreColumns() {
    List<String> columns = new ArrayList<>();
    if (!outside.isEmpty() || conditions.stream().anyMatch(Condition::hasDtx)) {
      columns.addAll(List.of(ScoreRow.ACTIVE_ESTOI, ScoreRow.ACTIVE_WEIGHTED_SNR));
    }
    if (isWide()) {
      columns.add(ScoreRow.UPPER_BAND);
    }
    if (conditions.stream().anyMatch(Condition::hasBitErrors)) {
      columns.add(ScoreRow.BIT_ERRORS);
    }
    measures.forEach(measure -> columns.add(measure.name()));
    return columns;
  }
}
