package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.alignment.DelayFit.Point;
import io.speechbeam.transforms.quality.internal.alignment.PhaseCorrelation.Result;
import io.speechbeam.transforms.quality.internal.alignment.Timing.Basis;
import io.speechbeam.transforms.quality.internal.alignment.Timing.Stretch;
import io.speechbeam.transforms.quality.internal.alignment.Tracker.Match;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Finds the {@link Timing} of two signals at 8 kHz. */
public final class Aligner {
  /** The longest delay that is found, and the longest jump, in either direction. */
  public static final int MAX_DELAY = 8 * Codec.SAMPLE_RATE;

  private static final int TRANSFORM_SIZE = 1 << 18;

  /** A jump is placed to within 10 ms. */
  private static final int STEP = 80;

  /** What silence counts as when frames are compared: the energy of noise of two steps. */
  private static final double FLOOR = 4.0 * STEP;

  /** Energies that are so many powers of ten apart cancel a perfect correlation. */
  private static final double DECADES_APART = 2;

  private final Signal reference;
  private final Signal degraded;
  private final PhaseCorrelation correlation;

  /** Prepares to align a pair. */
  public Aligner(Signal reference, Signal degraded) {
    this.reference = reference;
    this.degraded = degraded;
    this.correlation = new PhaseCorrelation(reference, degraded, TRANSFORM_SIZE, MAX_DELAY);
  }

  /** Returns the one delay that fits the whole pair best; 0 if either signal is silent. */
  public int overallDelay() throws IOException {
    return overall().delay();
  }

  /** Aligns the reference's utterances. Without jumps or drift this is the overall delay. */
  public Timing align(List<Span> utterances) throws IOException {
    Result overall = overall();
    List<Span> pieces = Tracker.pieces(utterances, reference.length());
    List<Match> matches =
        new Tracker(reference, degraded, correlation)
            .follow(pieces, overall.isClear() ? overall.delay() : 0);
    boolean inverted = isInverted(matches.stream().map(Match::found).toList(), overall);
    DelayFit fit = DelayFit.of(matches.stream().map(match -> point(match, inverted)).toList());
    int fitted = fit.stretches().stream().mapToInt(List::size).sum();
    boolean clear = overall.isClear() || (fitted > 1 && 2 * fitted >= pieces.size());
    boolean varies = fit.stretches().size() > 1 || fit.drift() != 0;
    if (!clear) {
      return byLoudness(overall.delay());
    }
    List<Stretch> stretches =
        varies || !overall.isClear()
            ? stretches(fit, inverted)
            : List.of(new Stretch(0, overall.delay()));
    return new Timing(stretches, fit.drift(), inverted, Basis.WAVEFORM);
  }

  /** The waveform's best guess is the more exact of the two, if the loudness bears it out. */
  private Timing byLoudness(int guess) throws IOException {
    OptionalInt coarse = LoudnessCorrelation.delay(reference, degraded);
    int delay = Math.abs(coarse.orElse(guess) - guess) <= STEP / 2 ? guess : coarse.getAsInt();
    Basis basis = coarse.isPresent() ? Basis.LOUDNESS : Basis.GUESS;
    return new Timing(List.of(new Stretch(0, delay)), 0, false, basis);
  }

  private Result overall() throws IOException {
    return correlation.search(new Span(0, reference.length()), 0);
  }

  /** Drift smears the overall correlation, so the pieces decide if there are any. */
  private static boolean isInverted(List<Result> pieces, Result overall) {
    List<Result> voters = pieces.isEmpty() ? List.of(overall) : pieces;
    return voters.stream().mapToDouble(v -> v.upright().height() - v.inverted().height()).sum() < 0;
  }

  private static Point point(Match match, boolean inverted) {
    Result found = match.found();
    double delay = (inverted ? found.inverted() : found.upright()).delay();
    return new Point(match.piece(), match.time(), delay, found.clarity());
  }

  private List<Stretch> stretches(DelayFit fit, boolean inverted) throws IOException {
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < fit.stretches().size(); i++) {
      List<Point> points = fit.stretches().get(i);
      double offset = fit.drift() == 0 ? Math.rint(fit.offset(points)) : fit.offset(points);
      long start = 0;
      if (i > 0) {
        Stretch last = stretches.get(i - 1);
        List<Point> before = fit.stretches().get(i - 1);
        long from = Math.max(last.start() + STEP, before.get(before.size() - 1).piece().start());
        Span span = new Span(from, Math.max(from, points.get(0).piece().end()));
        Signal early = along(last.offset(), fit.drift(), span);
        start = from + jump(span, early, along(offset, fit.drift(), span), inverted);
      }
      stretches.add(new Stretch(start, offset));
    }
    return stretches;
  }

  private Signal along(double offset, double drift, Span span) {
    return new Timing(List.of(new Stretch(0, offset)), drift, false, Basis.WAVEFORM)
        .retime(degraded, span);
  }

  /**
   * Returns how far into a span the degraded signal stops fitting under the old delay, and starts
   * to fit under the new. Where a pause leaves that open, it is the middle of what fits equally.
   */
  private long jump(Span span, Signal old, Signal next, boolean inverted) throws IOException {
    Signal clean = reference.joined(List.of(span));
    double gain = (energy(old) + energy(next)) / 2 / energy(clean);
    double lead = 0;
    double greatest = 0;
    long first = 0;
    long last = 0;
    for (long at = 0; at + STEP <= span.length(); at += STEP) {
      double[] x = differences(clean, at);
      lead += likeness(x, differences(old, at), gain, inverted);
      lead -= likeness(x, differences(next, at), gain, inverted);
      first = lead > greatest ? at + STEP : first;
      last = lead >= greatest ? at + STEP : last;
      greatest = Math.max(greatest, lead);
    }
    return (first + last) / 2;
  }

  /**
   * Compares two frames by their correlation and, since that says nothing in a pause or after
   * coarse coding, by their energies. {@code gain} is the ratio of those that is to be expected.
   */
  private static double likeness(double[] x, double[] y, double gain, boolean inverted) {
    double xx = FLOOR + dot(x, x);
    double yy = FLOOR * gain + dot(y, y);
    double correlation = (inverted ? -1 : 1) * dot(x, y) / Math.sqrt(xx * yy);
    return correlation - Math.abs(StrictMath.log10(yy / xx / gain)) / DECADES_APART;
  }

  private static double energy(Signal signal) throws IOException {
    double sum = FLOOR;
    for (long at = 0; at < signal.length(); at += STEP) {
      double[] frame = differences(signal, at);
      sum += dot(frame, frame);
    }
    return sum;
  }

  /** Differences weaken the low harmonics, whose phase a codec shifts. */
  private static double[] differences(Signal signal, long at) throws IOException {
    short[] samples = new short[STEP];
    signal.read(at, samples, STEP);
    double[] differences = new double[STEP - 1];
    Arrays.setAll(differences, n -> samples[n + 1] - samples[n]);
    return differences;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int n = 0; n < x.length; n++) {
      sum += x[n] * y[n];
    }
    return sum;
  }
}
