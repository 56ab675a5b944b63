package io.speechbeam.pipelines.study;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scorer;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.quality.internal.SampleSource;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.quality.internal.Signal;
import java.io.IOException;

/** The worst six seconds of a recording's first two minutes, before and after a condition. */
final class Excerpt {
  private static final int LENGTH = 6 * Codec.SAMPLE_RATE;
  private static final int SEARCHED = 20 * LENGTH;

  final long start;
  final short[] original;
  final short[] degraded;

  private Excerpt(long start, int length) {
    this.start = start;
    this.original = new short[length];
    this.degraded = new short[length];
  }

  /** Makes the audio again; a condition gives the same samples every time. */
  static Excerpt of(Study study, QualityScore score) throws IOException {
    Protocol protocol = study.protocol();
    Condition condition =
        protocol.conditions().get(study.conditionNames().indexOf(score.getCondition()));
    try (SampleStore recording = new SampleStore()) {
      study.corpus().read(score.getFile(), score.getStream(), recording);
      Signal reference = protocol.reference(recording);
      SampleSource output =
          protocol.degrade(reference, condition, score.getFile(), score.getStream());
      Excerpt worst = read(reference, output, 0);
      double lowest = worst.estoi();
      long end = Math.min(reference.length(), SEARCHED);
      for (long start = LENGTH; start + LENGTH / 2 <= end; start += LENGTH) {
        Excerpt next = read(reference, output, start);
        double estoi = next.estoi();
        if (estoi < lowest) {
          lowest = estoi;
          worst = next;
        }
      }
      return worst;
    }
  }

  private static Excerpt read(Signal reference, SampleSource output, long start)
      throws IOException {
    int length = (int) Math.min(LENGTH, reference.length() - start);
    Excerpt excerpt = new Excerpt(start, length);
    reference.read(start, excerpt.original, length);
    output.next(excerpt.degraded, length);
    return excerpt;
  }

  private double estoi() throws IOException {
    try (Scorer scorer = new Scorer()) {
      scorer.addReference(original, 0, original.length);
      scorer.addDegraded(degraded, 0, degraded.length);
      return scorer.score(0).values().getOrDefault(Measure.ESTOI, Double.POSITIVE_INFINITY);
    }
  }
}
