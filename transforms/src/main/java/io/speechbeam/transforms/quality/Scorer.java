package io.speechbeam.transforms.quality;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.Comparison;
import io.speechbeam.transforms.quality.internal.alignment.Aligner;
import io.speechbeam.transforms.quality.internal.alignment.Timing;
import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import io.speechbeam.transforms.quality.internal.signal.Span;
import java.io.Closeable;
import java.io.IOException;

/**
 * Scores one degraded signal against its reference, both 8 kHz mono. Add the two in blocks of any
 * size and in any order, then call {@link #score}.
 *
 * <p>Several measures need the whole signal before they can start, so the samples are kept: up to
 * four minutes in memory, and beyond that in temporary files (58 MB an hour for each signal) that
 * go on {@link #close}. Memory stays under 16 MB at any length. Not thread-safe.
 */
public final class Scorer implements Closeable {
  /** How far {@link #findDelay} looks in either direction: eight seconds. */
  public static final int MAX_DELAY = Aligner.MAX_DELAY;

  private static final int IN_MEMORY = 1 << 21;

  private final SampleStore reference = new SampleStore(Codec.SAMPLE_RATE, IN_MEMORY);
  private final SampleStore degraded = new SampleStore(Codec.SAMPLE_RATE, IN_MEMORY);

  /** Starts with two empty signals. */
  public Scorer() {}

  /** Appends samples to the reference. */
  public void addReference(short[] samples, int offset, int length) throws IOException {
    reference.append(samples, offset, length);
  }

  /** Appends samples to the degraded signal. */
  public void addDegraded(short[] samples, int offset, int length) throws IOException {
    degraded.append(samples, offset, length);
  }

  /**
   * Estimates the delay that {@link #score} takes, as the peak of the phase-transform
   * cross-correlation from 500 to 3400 Hz. It is 0 if either signal is silent. For a delay that
   * jumps or drifts, use {@link FileComparison}.
   */
  public int findDelay() throws IOException {
    return new Aligner(reference, degraded).overallDelay();
  }

  /**
   * Scores the part that both signals cover. Level and activity are of the whole reference.
   *
   * @param delay by how many samples the degraded signal is late; negative if it is early
   */
  public Scores score(int delay) throws IOException {
    Timing timing = Timing.constant(delay);
    Span part = timing.covered(reference, degraded);
    return Comparison.of(reference, part, timing.retime(degraded, part));
  }

  @Override
  public void close() throws IOException {
    try (reference) {
      degraded.close();
    }
  }
}
