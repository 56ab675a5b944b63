package io.speechbeam.transforms.quality;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.internal.AlignedPair;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import io.speechbeam.transforms.quality.internal.SpeechFile;
import io.speechbeam.transforms.quality.internal.alignment.Timing;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.extensions.avro.coders.AvroCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;

/**
 * Scores audio that was degraded elsewhere, such as by transcoding or a real network. Each element
 * is a reference and its degraded file, one stream each, and gives a record under the reference's
 * name. The record's bit rate, DTX share and erasure rate are null.
 */
public final class ScorePairs
    extends PTransform<PCollection<KV<SourceFile, SourceFile>>, PCollection<QualityScore>> {
  private static final long serialVersionUID = 1;

  private final String condition;
  private final @Nullable Integer delay;

  private ScorePairs(String condition, @Nullable Integer delay) {
    this.condition = condition;
    this.delay = delay;
  }

  /**
   * Returns the transform, whose records have this condition. It aligns as {@link FileComparison}
   * does.
   */
  public static ScorePairs named(String condition) {
    return new ScorePairs(condition, null);
  }

  /** Returns this transform for degraded files that are known to be this many samples late. */
  public ScorePairs withDelay(int samples) {
    return new ScorePairs(condition, samples);
  }

  @Override
  public PCollection<QualityScore> expand(PCollection<KV<SourceFile, SourceFile>> pairs) {
    return pairs
        .apply("Align and score", ParDo.of(new ScoreFn(this)))
        .setCoder(AvroCoder.specific(QualityScore.class));
  }

  QualityScore score(SourceFile original, SourceFile copy) throws IOException {
    try (Resources resources = new Resources()) {
      List<String> warnings = new ArrayList<>();
      Speech reference = read(original, warnings, resources);
      Speech degraded = read(copy, warnings, resources);
      Timing known = delay == null ? null : Timing.constant(delay);
      AlignedPair pair = AlignedPair.of(reference, degraded, known, resources);
      Scores scores = pair.assess(List.of()).scores();
      if (scores.isScorable()) {
        pair.warnings().forEach(warning -> warnings.add(copy.location() + ": " + warning));
      }
      QualityScore record =
          ScoreRecords.of(original.name(), "", condition, reference.narrow().length(), scores);
      record.setWarnings(warnings);
      return record;
    } catch (FormatException e) {
      return ScoreRecords.failed(original.name(), "", condition, String.valueOf(e.getMessage()));
    }
  }

  private static Speech read(SourceFile source, List<String> warnings, Resources resources)
      throws IOException {
    try (SourceOpener opener = new SourceOpener()) {
      return opener.read(
          source,
          input ->
              new SpeechFile(input, ReadOptions.defaults(), false, resources).readSingle(warnings));
    }
  }

  static final class ScoreFn extends DoFn<KV<SourceFile, SourceFile>, QualityScore> {
    private static final long serialVersionUID = 1;

    private final ScorePairs pairs;

    ScoreFn(ScorePairs pairs) {
      this.pairs = pairs;
    }

    @ProcessElement
    public void process(
        @Element KV<SourceFile, SourceFile> pair, OutputReceiver<QualityScore> output)
        throws IOException {
      output.output(pairs.score(pair.getKey(), pair.getValue()));
    }
  }
}
