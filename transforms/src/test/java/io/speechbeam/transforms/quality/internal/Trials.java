package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Runs samples through conditions. They are few enough to need no temporary file. */
final class Trials {
  private Trials() {}

  static Speech speech(short[] samples, int rate) throws IOException {
    SampleStore store = new SampleStore(rate, 1 + samples.length);
    store.append(samples, 0, samples.length);
    return Speech.of(store, 1, new Resources());
  }

  static List<ScoreRow> rows(Speech speech, Double level, String... texts) throws IOException {
    return trial(
            speech,
            level,
            Arrays.stream(texts).flatMap(text -> Condition.parse(text).stream()).toList())
        .run();
  }

  static short[] degraded(Speech speech, Condition condition) throws IOException {
    Trial trial = trial(speech, null, List.of(condition));
    try (Resources resources = new Resources()) {
      Degraded.Clean clean = trial.clean(condition.sampleRate(), resources);
      short[] samples = new short[(int) clean.length()];
      Speech output = trial.degrade(clean, samples.length, condition, resources).speech();
      output.fullBand().read(0, samples, samples.length);
      return samples;
    }
  }

  static short[] degraded(short[] samples, String condition) throws IOException {
    return degraded(speech(samples, 8000), Condition.parse(condition).get(0));
  }

  private static Trial trial(Speech speech, Double level, List<Condition> conditions) {
    Protocol protocol =
        new Protocol(conditions, List.of(), 1, level, ReadOptions.defaults(), List.of(), null);
    return new Trial(protocol, "a.wav", "", speech, List.of());
  }
}
