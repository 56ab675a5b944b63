package io.speechbeam.transforms.quality;

import io.speechbeam.schemas.QualitySummary;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Any number of values, in bounded memory, whose statistics do not depend on the order in which
 * values are added or parts are merged.
 *
 * <p>Values are rounded to whole multiples of 10^-12, so that their sums are exact. Percentiles
 * come from a count for each distinct value. Past 4,096 of those, neighbours share a cell of the
 * finest grid of powers of two that needs no more; the values alone decide which grid that is.
 */
public final class Distribution implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_CELLS = 4096;
  private static final double SCALE = 1e12;

  private long count;
  private BigInteger sum = BigInteger.ZERO;
  private BigInteger squares = BigInteger.ZERO;
  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;

  /** A value's cell is the value shifted right by this. */
  private int shift;

  private long[] cells = new long[2];
  private long[] counts = new long[2];
  private int size;

  /** Starts with no values. */
  public Distribution() {}

  /** Adds a value, which must lie between minus and plus a million. */
  public void add(double value) {
    if (!(Math.abs(value) <= 1e6)) {
      throw new IllegalArgumentException("no measure has the value " + value);
    }
    long fixed = Math.round(value * SCALE);
    BigInteger exact = BigInteger.valueOf(fixed);
    count++;
    sum = sum.add(exact);
    squares = squares.add(exact.multiply(exact));
    min = Math.min(min, fixed);
    max = Math.max(max, fixed);
    tally(fixed, 1);
  }

  /** Adds all the values of another distribution. */
  public void merge(Distribution other) {
    count += other.count;
    sum = sum.add(other.sum);
    squares = squares.add(other.squares);
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    while (shift < other.shift) {
      coarsen();
    }
    for (int i = 0; i < other.size; i++) {
      tally(other.cells[i] << other.shift, other.counts[i]);
    }
  }

  /** Returns the number of values. */
  public long count() {
    return count;
  }

  /** Returns the statistics as a record, with the 95 % interval of the mean by Student's t. */
  public QualitySummary summarize(String condition, String measure, long excluded) {
    QualitySummary.Builder record =
        QualitySummary.newBuilder()
            .setCondition(condition)
            .setMeasure(measure)
            .setCount(count)
            .setExcluded(excluded);
    if (count > 0) {
      record
          .setMean(mean())
          .setMin(percentile(0))
          .setP5(percentile(5))
          .setP25(percentile(25))
          .setP50(percentile(50))
          .setP75(percentile(75))
          .setP95(percentile(95))
          .setMax(percentile(100));
    }
    if (count > 1) {
      double t = new TDistribution(null, count - 1.0).inverseCumulativeProbability(0.975);
      double margin = t * standardDeviation() / Math.sqrt((double) count);
      record
          .setStddev(standardDeviation())
          .setCi95Low(mean() - margin)
          .setCi95High(mean() + margin);
    }
    return record.build();
  }

  /** Returns the mean of at least one value. */
  private double mean() {
    return sum.doubleValue() / count / SCALE;
  }

  /** Returns the sample standard deviation of at least two values. */
  private double standardDeviation() {
    BigInteger spread = squares.multiply(BigInteger.valueOf(count)).subtract(sum.multiply(sum));
    return Math.sqrt(spread.doubleValue() / count / (count - 1)) / SCALE;
  }

  /** Returns a percentile of at least one value, interpolating linearly between ranks. */
  private double percentile(double percent) {
    double rank = (count - 1) * percent / 100;
    double below = valueAt((long) Math.floor(rank));
    double above = valueAt((long) Math.ceil(rank));
    return below + (rank - Math.floor(rank)) * (above - below);
  }

  private double valueAt(long rank) {
    if (rank == 0 || rank == count - 1) {
      return (rank == 0 ? min : max) / SCALE;
    }
    int cell = 0;
    for (long seen = counts[0]; seen <= rank; seen += counts[cell]) {
      cell++;
    }
    long middle = (cells[cell] << shift) + (1L << shift >> 1);
    return Math.max(min, Math.min(max, middle)) / SCALE;
  }

  private void tally(long fixed, long times) {
    int at = Arrays.binarySearch(cells, 0, size, fixed >> shift);
    if (at >= 0) {
      counts[at] += times;
      return;
    }
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, Math.min(2 * size, MAX_CELLS + 1));
      counts = Arrays.copyOf(counts, cells.length);
    }
    at = -at - 1;
    System.arraycopy(cells, at, cells, at + 1, size - at);
    System.arraycopy(counts, at, counts, at + 1, size - at);
    cells[at] = fixed >> shift;
    counts[at] = times;
    size++;
    while (size > MAX_CELLS) {
      coarsen();
    }
  }

  private void coarsen() {
    shift++;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long cell = cells[i] >> 1;
      if (kept > 0 && cells[kept - 1] == cell) {
        counts[kept - 1] += counts[i];
      } else {
        cells[kept] = cell;
        counts[kept++] = counts[i];
      }
    }
    size = kept;
  }
}
