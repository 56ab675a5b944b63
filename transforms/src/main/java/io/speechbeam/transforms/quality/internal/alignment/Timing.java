package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import java.util.List;

/**
 * Where each moment of a reference lies in a degraded signal. All counts are samples at 8 kHz.
 *
 * @param stretches at least one, in order; the first starts at 0
 * @param drift by how many samples the delay grows with each sample of the reference
 * @param isInverted whether the degraded signal has the opposite polarity
 */
public record Timing(List<Stretch> stretches, double drift, boolean isInverted, Basis basis) {
  /** What a timing rests on. */
  public enum Basis {
    /** The waveforms fit much better than at any other timing, or the timing was given. */
    WAVEFORM,
    /** Only the loudness fits, which gives one delay to within a few milliseconds. */
    LOUDNESS,
    /** Nothing fits well; this is the best guess. */
    GUESS
  }

  /**
   * The time from one jump of the delay to the next.
   *
   * @param start its first sample in the reference
   * @param offset its delay less the drift since the reference began; whole if there is no drift
   */
  public record Stretch(long start, double offset) {}

  /** Returns the timing of a signal that is known to be so many samples late throughout. */
  public static Timing constant(int delay) {
    return new Timing(List.of(new Stretch(0, delay)), 0, false, Basis.WAVEFORM);
  }

  /** Returns by how many samples the degraded signal is late where a stretch starts. */
  public long delay(Stretch stretch) {
    return Math.round(stretch.offset + drift * stretch.start);
  }

  /** Returns the part of the reference that the degraded signal covers. */
  public Span covered(Signal reference, Signal degraded) {
    double start = -stretches.get(0).offset / (1 + drift);
    double end = (degraded.length() - stretches.get(stretches.size() - 1).offset) / (1 + drift);
    return new Span(Math.round(start), Math.round(end)).within(new Span(0, reference.length()));
  }

  /** Returns a part of the degraded signal, at 8 or 16 kHz, by the reference's clock. */
  public Signal retime(Signal degraded, Span part) {
    return new Retimed(degraded, this, part);
  }
}
