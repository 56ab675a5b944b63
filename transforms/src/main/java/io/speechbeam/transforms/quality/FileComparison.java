package io.speechbeam.transforms.quality;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.quality.internal.AlignedPair;
import io.speechbeam.transforms.quality.internal.Assessment;
import io.speechbeam.transforms.quality.internal.SpeechFile;
import io.speechbeam.transforms.quality.internal.alignment.Timing;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A degraded file aligned with its reference, and scored. Immutable, and needs no pipeline.
 *
 * <p>Each utterance is aligned on its own, so that neither a jitter buffer's jumps nor the drift
 * between two clocks count as damage. Gain and polarity are reported, and left as they are. All
 * counts of samples are at 8 kHz.
 */
public final class FileComparison {
  private static final List<String> COLUMNS = List.of(ScoreRow.ACTIVE_ESTOI, ScoreRow.UPPER_BAND);

  private final Assessment assessment;
  private final Timing timing;
  private final Span part;
  private final OptionalDouble gainDb;
  private final List<String> warnings;

  /**
   * The time from one jump of the delay to the next.
   *
   * @param start its first sample in the reference
   * @param end the sample after its last
   * @param delay by how many samples the degraded file is late at its start; negative if early
   */
  public record Segment(long start, long end, long delay) {}

  /** A file has several streams, so that it is not clear which to compare. */
  public static final class SeveralStreamsException extends IOException {
    private static final long serialVersionUID = 1;

    private SeveralStreamsException(String message) {
      super(message);
    }
  }

  private FileComparison(AlignedPair pair, Assessment assessment, List<String> warnings) {
    this.assessment = assessment;
    this.timing = pair.timing();
    this.part = pair.part();
    this.gainDb = pair.gainDb();
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Compares two files of one stream each, in any formats.
   *
   * @param delay by how many samples the degraded file is known to be late; empty to align it
   */
  public static FileComparison of(
      Input reference, Input degraded, ReadOptions options, OptionalInt delay) throws IOException {
    try (Resources resources = new Resources()) {
      List<String> warnings = new ArrayList<>();
      Speech original = read(new SpeechFile(reference, options, true, resources), warnings);
      boolean wide = original.wide() != null;
      Speech heard = read(new SpeechFile(degraded, options, wide, resources), warnings);
      Timing known = delay.isPresent() ? Timing.constant(delay.getAsInt()) : null;
      AlignedPair pair = AlignedPair.of(original, heard, known, resources);
      Assessment assessment = pair.assess(COLUMNS);
      if (assessment.scores().isScorable()) {
        pair.warnings().forEach(warning -> warnings.add(degraded.name() + ": " + warning));
      }
      return new FileComparison(pair, assessment, warnings);
    }
  }

  /** Returns the scores of the part that both files cover. They are of 0 to 4 kHz. */
  public Scores scores() {
    return assessment.scores();
  }

  /**
   * Returns the scores of the utterances alone, and of the upper band if both files are wideband,
   * under the names that {@link ScoreRow} gives them.
   */
  public Map<String, Double> moreScores() {
    return Collections.unmodifiableMap(assessment.more());
  }

  /** Returns the length of the part that both files cover. */
  public long samples() {
    return part.length();
  }

  /** Returns the segments of that part, in order; one if the delay does not jump. */
  public List<Segment> segments() {
    List<Timing.Stretch> stretches = timing.stretches();
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < stretches.size(); i++) {
      long end = i + 1 < stretches.size() ? stretches.get(i + 1).start() : part.end();
      Span span = new Span(stretches.get(i).start(), end).within(part);
      segments.add(new Segment(span.start(), span.end(), timing.delay(stretches.get(i))));
    }
    return segments;
  }

  /** Returns by how many samples in a million the delay grows; 0 if no drift stands out. */
  public double driftPpm() {
    return 1e6 * timing.drift();
  }

  /** Returns how much louder the degraded file is during speech; empty if either is silent. */
  public OptionalDouble gainDb() {
    return gainDb;
  }

  /** Returns whether the degraded file was found to have the opposite polarity. */
  public boolean isInverted() {
    return timing.isInverted();
  }

  /** Returns what one should know before trusting the scores. Each line starts with its file. */
  public List<String> warnings() {
    return warnings;
  }

  private static Speech read(SpeechFile file, List<String> warnings) throws IOException {
    int streams = file.streamIds().size();
    if (streams > 1) {
      throw new SeveralStreamsException(file.name() + " has " + streams + " streams");
    }
    return file.readSingle(warnings);
  }
}
