package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scorer;
import io.speechbeam.transforms.quality.Scores;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;

/**
 * Listens to a channel before and after its conversion, and scores the one against the other at 8
 * kHz.
 */
final class QualityProbe implements Closeable {
  private static final EncoderSettings NARROW =
      EncoderSettings.defaults().withOutputRate(Codec.SAMPLE_RATE);

  private final Scorer scorer = new Scorer();
  private final Transcoder source = new Transcoder(Codec.PCM, NARROW);
  private final Transcoder result = new Transcoder(Codec.PCM, NARROW);
  private int delay;

  /** Runs a conversion to its end, and gives the output the scores of its worst channel. */
  static void convertAndScore(
      AudioStream stream, Conversion conversion, EncoderSettings settings, StreamOutput output)
      throws IOException {
    List<QualityProbe> probes =
        Stream.generate(QualityProbe::new).limit(stream.channels()).toList();
    try {
      FrameReader frames = stream.read();
      Frame frame = new Frame();
      for (int channel = 0; frames.read(frame); channel = (channel + 1) % probes.size()) {
        probes.get(channel).add(frame, conversion.convert(frame), settings);
      }
      conversion.finish();
      List<Scores> all = new ArrayList<>();
      for (QualityProbe probe : probes) {
        all.add(probe.scorer.score(probe.delay));
      }
      Scores worst =
          Collections.min(
              all,
              Comparator.comparingDouble(
                  scores -> scores.values().getOrDefault(Measure.ESTOI, Double.MAX_VALUE)));
      worst.values().forEach((measure, value) -> output.scores.put(measure.id(), value));
      output.unscorable = worst.reason().orElse("");
    } finally {
      IOConsumer.forAll(QualityProbe::close, probes);
    }
  }

  private void add(Frame read, Frame written, EncoderSettings settings) throws IOException {
    Codec codec = written.codec();
    if (read.codec() != codec || settings.asksForOtherBits(codec)) {
      // A narrowband source goes up to a wideband codec and comes down here. Else both sides are
      // resampled equally often.
      boolean raised = codec.isWideband() && !read.codec().isWideband();
      boolean repacked =
          settings.repack()
              && read.codec() != codec
              && (read.codec() == Codec.EFR || read.codec() == Codec.AMR);
      delay =
          (repacked ? 0 : codec.delaySamples() * Codec.SAMPLE_RATE / codec.sampleRate())
              + (raised ? 2 * Transcoder.RESAMPLING_DELAY : 0);
    }
    Frame reference = source.process(read);
    scorer.addReference(reference.values(), 0, reference.size());
    Frame degraded = result.process(written);
    scorer.addDegraded(degraded.values(), 0, degraded.size());
  }

  @Override
  public void close() throws IOException {
    scorer.close();
  }
}
