package io.speechbeam.transforms.quality;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every {@link Measure} of one pair of signals, or the reason why there is none. Immutable. */
public final class Scores {
  private final Map<Measure, Double> values = new EnumMap<>(Measure.class);
  private final @Nullable String reason;

  private Scores(Map<Measure, Double> values, @Nullable String reason) {
    this.values.putAll(values);
    this.reason = reason;
  }

  /**
   * Returns these scores.
   *
   * @throws IllegalArgumentException if one is not a number
   */
  public static Scores of(Map<Measure, Double> values) {
    if (values.containsValue(Double.NaN)) {
      throw new IllegalArgumentException("a score is not a number: " + values);
    }
    return new Scores(values, null);
  }

  /** Returns the result for a pair that cannot be scored. */
  public static Scores notScorable(String reason) {
    return new Scores(Map.of(), reason);
  }

  /** Returns whether there are values. */
  public boolean isScorable() {
    return reason == null;
  }

  /** Returns why there are no values, such as {@code the reference is silent}. */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  /**
   * Returns one value. It is never NaN, and only {@link Measure#SNR} can be infinite.
   *
   * @throws IllegalStateException if the pair is not scorable
   */
  public double get(Measure measure) {
    Double value = values.get(measure);
    if (value == null) {
      throw new IllegalStateException("there is no " + measure.id() + " in " + this);
    }
    return value;
  }

  /** Returns the values in the order of {@link Measure}; empty if the pair is not scorable. */
  public Map<Measure, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Scores other
        && values.equals(other.values)
        && reason().equals(other.reason());
  }

  @Override
  public int hashCode() {
    return values.hashCode() ^ reason().hashCode();
  }

  @Override
  public String toString() {
    return reason == null ? values.toString() : "not scorable: " + reason;
  }
}
