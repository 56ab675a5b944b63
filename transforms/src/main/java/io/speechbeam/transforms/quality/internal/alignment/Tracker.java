package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Follows the delay from one piece of speech to the next. */
final class Tracker {
  /** 0.77 s: enough sounds to be unique, and little more than a sample of drift at 200 ppm. */
  private static final int LONGEST_PIECE = 6144;

  /** A piece is first sought within 0.64 s of the last one's delay. */
  private static final int NEAR = 5120;

  /**
   * So many pieces in a row must be missing nearby before one is sought far away. A single piece
   * may have been lost, and a prompt that repeats would then be found in the wrong place.
   */
  private static final int MISSES = 3;

  /** Pieces reach this far into the pauses, so that the fade spares an utterance's ends. */
  private static final int MARGIN = 320;

  private final Signal reference;
  private final PhaseCorrelation near;
  private final PhaseCorrelation far;

  /** A piece, what was found for it, and the moment within it to which that applies. */
  record Match(Span piece, double time, PhaseCorrelation.Result found) {}

  Tracker(Signal reference, Signal degraded, PhaseCorrelation far) {
    this.reference = reference;
    this.near = new PhaseCorrelation(reference, degraded, LONGEST_PIECE + 2 * NEAR, NEAR);
    this.far = far;
  }

  /** Cuts each utterance into pieces of equal length. */
  static List<Span> pieces(List<Span> utterances, long length) {
    List<Span> pieces = new ArrayList<>();
    for (Span utterance : utterances) {
      Span whole =
          new Span(utterance.start() - MARGIN, utterance.end() + MARGIN)
              .within(new Span(0, length));
      long count = (whole.length() + LONGEST_PIECE - 1) / LONGEST_PIECE;
      for (long i = 0; i < count; i++) {
        long start = whole.start() + whole.length() * i / count;
        pieces.add(new Span(start, whole.start() + whole.length() * (i + 1) / count));
      }
    }
    return pieces;
  }

  /** Returns the pieces whose delay stands out, in order. */
  List<Match> follow(List<Span> pieces, int firstGuess) throws IOException {
    List<Match> matches = new ArrayList<>();
    List<Span> missed = new ArrayList<>();
    int expected = firstGuess;
    for (int i = 0; i < pieces.size(); i++) {
      if (match(pieces.get(i), expected, matches)) {
        expected = matches.get(matches.size() - 1).found.delay();
        missed.clear();
        continue;
      }
      missed.add(pieces.get(i));
      if (missed.size() == MISSES || i == pieces.size() - 1) {
        Span longest = missed.stream().max(Comparator.comparing(Span::length)).orElseThrow();
        PhaseCorrelation.Result found = far.search(longest, expected);
        if (found.isClear() && Math.abs(found.delay() - expected) > NEAR) {
          expected = found.delay();
          for (Span piece : missed) {
            match(piece, expected, matches);
          }
        }
        missed.clear();
      }
    }
    return matches;
  }

  private boolean match(Span piece, int expected, List<Match> matches) throws IOException {
    PhaseCorrelation.Result found = near.search(piece, expected);
    if (found.isClear()) {
      matches.add(new Match(piece, centreOfEnergy(piece), found));
    }
    return found.isClear();
  }

  /** Differences stress the frequencies that the correlation uses. */
  private double centreOfEnergy(Span piece) throws IOException {
    short[] samples = new short[(int) piece.length()];
    reference.read(piece.start(), samples, samples.length);
    double energy = Double.MIN_NORMAL;
    double moment = 0;
    for (int n = 1; n < samples.length; n++) {
      double step = samples[n] - samples[n - 1];
      energy += step * step;
      moment += n * step * step;
    }
    return piece.start() + moment / energy;
  }
}
