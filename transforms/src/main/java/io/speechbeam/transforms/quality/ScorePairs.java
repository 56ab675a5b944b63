package io.speechbeam.transforms.quality;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.internal.Alignment;
import io.speechbeam.transforms.quality.internal.Comparison;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import io.speechbeam.transforms.records.AvroFormats;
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
 * Scores audio that was degraded elsewhere, such as by another codec or a real network. Each
 * element is a reference and its degraded file, one stream each, and gives a record under the
 * reference's name. The record's bit rate, DTX share and erasure rate are null.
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

  /** Returns the transform, whose records have this condition. It finds each pair's delay. */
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
    try (SampleStore reference = new SampleStore();
        SampleStore degraded = new SampleStore()) {
      List<String> warnings = new ArrayList<>(read(original, reference));
      warnings.addAll(read(copy, degraded));
      Alignment alignment =
          delay == null ? Alignment.of(reference, degraded) : new Alignment(delay, true);
      Scores scores = Comparison.ofOverlap(reference, degraded, alignment.delay());
      if (scores.isScorable() && !alignment.isClear()) {
        warnings.add(copy.location() + ": " + Alignment.UNCLEAR);
      }
      QualityScore record =
          ScoreRecords.of(original.name(), "", condition, reference.length(), scores);
      record.setWarnings(warnings);
      return record;
    } catch (FormatException e) {
      return ScoreRecords.failed(original.name(), "", condition, String.valueOf(e.getMessage()));
    }
  }

  private static List<String> read(SourceFile file, SampleStore samples) throws IOException {
    try (SourceOpener opener = new SourceOpener();
        Input input = opener.open(file)) {
      List<AudioStream> streams =
          AvroFormats.withBuiltIn().open(input, ReadOptions.defaults()).streams();
      if (streams.size() > 1) {
        throw input.refusal("it has " + streams.size() + " streams, and a pair takes one");
      }
      samples.append(streams.get(0).read());
      return input.warnings().list().stream().map(text -> input.name() + ": " + text).toList();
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
