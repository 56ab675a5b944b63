package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.transforms.quality.internal.signal.Span;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Measured delays, explained as parallel lines: one slope, the drift, and a line for each stretch.
 *
 * @param drift by how many samples the delay grows with each sample; 0 if it is not significant
 */
record DelayFit(List<List<Point>> stretches, double drift) {
  /** A smaller step than these 1 ms is no jump. */
  private static final double LEAST_JUMP = 7.5;

  /** Codecs in tandem can move a delay that is not very clear by up to these 2.5 ms. */
  private static final double LEAST_FAINT_JUMP = 19.5;

  /** A point further than so many samples from its line does not help to fit the drift. */
  private static final double STRAY = 2.5;

  /** Two delays that differ by more than this for each sample between them have a jump between. */
  private static final double MAX_DRIFT = 1e-3;

  /** The first estimate of the drift compares each point with so many of the next. */
  private static final int NEIGHBOURS = 8;

  /** Very clear. A stretch of one piece needs this, as a vowel also fits a period off. */
  private static final double VERY_CLEAR = 2;

  /**
   * In a pair with no jump, drift counts only if it adds up to so many samples: less can come from
   * a codec's phase response, and such a pair should be scored on its own samples.
   */
  private static final double LEAST_SLIP = 1;

  /** Drift counts only if it is so many times its standard error. */
  private static final double LEAST_SIGNIFICANCE = 4;

  /** No delay is taken as more exact than this share of a sample, however well a few points fit. */
  private static final double LEAST_SCATTER = 0.05;

  /** The delay of a piece of speech at a moment, both in samples. */
  record Point(Span piece, double time, double delay, double clarity) {}

  /** Fits points that are in the order of time. If none is to be trusted, there is no stretch. */
  static DelayFit of(List<Point> points) {
    DelayFit fit = new DelayFit(List.of(), medianSlope(points));
    // A long pause looks like a jump until the drift is known well, hence the second round.
    for (int round = 0; round < 2; round++) {
      List<List<Point>> stretches = split(points, fit.drift);
      List<Point> trusted =
          stretches.stream()
              .filter(each -> each.size() > 1 || each.get(0).clarity > VERY_CLEAR)
              .flatMap(List::stream)
              .toList();
      stretches = split(trusted, fit.drift);
      fit = new DelayFit(stretches, leastSquaresSlope(stretches.stream().map(fit::near).toList()));
    }
    return fit;
  }

  /** Returns the delay that a stretch's line has at time 0. */
  double offset(List<Point> stretch) {
    return median(stretch.stream().map(point -> point.delay - drift * point.time).toList());
  }

  private List<Point> near(List<Point> stretch) {
    double offset = offset(stretch);
    List<Point> near =
        stretch.stream()
            .filter(each -> Math.abs(each.delay - drift * each.time - offset) < STRAY)
            .toList();
    return near.isEmpty() ? stretch.subList(0, 1) : near;
  }

  private static List<List<Point>> split(List<Point> points, double drift) {
    List<List<Point>> stretches = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      Point before = points.get(Math.max(0, i - 1));
      double step = point.delay - before.delay - drift * (point.time - before.time);
      boolean faint = Math.min(point.clarity, before.clarity) <= VERY_CLEAR;
      if (i == 0 || Math.abs(step) >= (faint ? LEAST_FAINT_JUMP : LEAST_JUMP)) {
        stretches.add(new ArrayList<>());
      }
      stretches.get(stretches.size() - 1).add(point);
    }
    return stretches;
  }

  /** The estimator of Theil and Sen, which jumps and stray points do not disturb. */
  private static double medianSlope(List<Point> points) {
    List<Double> slopes = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      for (Point later : points.subList(i + 1, Math.min(points.size(), i + 1 + NEIGHBOURS))) {
        double slope = (later.delay - points.get(i).delay) / (later.time - points.get(i).time);
        if (Math.abs(slope) <= MAX_DRIFT) {
          slopes.add(slope);
        }
      }
    }
    return slopes.isEmpty() ? 0 : median(slopes);
  }

  private static double leastSquaresSlope(List<List<Point>> stretches) {
    double timeSquares = 0;
    double products = 0;
    double delaySquares = 0;
    double duration = 0;
    int freedom = -1;
    for (List<Point> stretch : stretches) {
      double time = stretch.stream().mapToDouble(Point::time).average().orElseThrow();
      double delay = stretch.stream().mapToDouble(Point::delay).average().orElseThrow();
      for (Point point : stretch) {
        timeSquares += (point.time - time) * (point.time - time);
        products += (point.time - time) * (point.delay - delay);
        delaySquares += (point.delay - delay) * (point.delay - delay);
      }
      duration += stretch.get(stretch.size() - 1).time - stretch.get(0).time;
      freedom += stretch.size() - 1;
    }
    if (freedom < 2) {
      return 0;
    }
    double slope = products / timeSquares;
    double scatter = Math.sqrt(Math.max(0, delaySquares - slope * products) / freedom);
    double error = Math.max(scatter, LEAST_SCATTER) / Math.sqrt(timeSquares);
    boolean slips = stretches.size() > 1 || Math.abs(slope) * duration >= LEAST_SLIP;
    return slips && Math.abs(slope) >= LEAST_SIGNIFICANCE * error ? slope : 0;
  }

  private static double median(List<Double> values) {
    return new Median().evaluate(values.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
