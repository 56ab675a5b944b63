package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.quality.Scorer;
import io.speechbeam.transforms.quality.Scores;
import java.io.Closeable;
import java.io.IOException;

/** Listens to a stream before and after its conversion, and scores the one against the other. */
final class QualityProbe implements Closeable {
  private final Scorer scorer = new Scorer();
  private final Transcoder source = new Transcoder(Codec.PCM, EncoderSettings.defaults());
  private final Transcoder result = new Transcoder(Codec.PCM, EncoderSettings.defaults());
  private final Target target;
  private int delay;

  QualityProbe(Target target) {
    this.target = target;
  }

  void add(Frame read, Frame written) throws IOException {
    Codec codec = written.codec();
    if (read.codec() != codec || target.settings().asksForOtherBits(codec)) {
      delay = codec.delaySamples();
    }
    Frame reference = source.process(read);
    scorer.addReference(reference.values(), 0, reference.size());
    Frame degraded = result.process(written);
    scorer.addDegraded(degraded.values(), 0, degraded.size());
  }

  void scoreInto(StreamOutput output) throws IOException {
    Scores scores = scorer.score(delay);
    scores.values().forEach((measure, value) -> output.scores.put(measure.id(), value));
    output.unscorable = scores.reason().orElse("");
  }

  @Override
  public void close() throws IOException {
    scorer.close();
  }
}
