package io.speechbeam.transforms.channel;

import io.speechbeam.transforms.storage.Digests;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the stages of one {@link Channel} share, and what each leaves for the next as it starts. */
final class Setting {
  /** The samples in a second of the condition, at which all stages but the codecs run. */
  final int rate;

  /** By how much the stages so far have scaled the speech. */
  double gain = 1;

  /** The samples that some stage has taken past full scale. */
  long clipped;

  private final long seed;
  private final String recording;
  private final Condition.@Nullable Talker talker;
  private final Map<String, Integer> seedsGiven = new HashMap<>();

  Setting(int rate, long seed, String recording, Condition.@Nullable Talker talker) {
    this.rate = rate;
    this.seed = seed;
    this.recording = recording;
    this.talker = talker;
  }

  /**
   * Returns the next seed for one use. Each use counts its own stages, so that noise before a codec
   * does not change which frames its link erases.
   */
  long nextSeed(String use) {
    int position = seedsGiven.merge(use, 1, Integer::sum) - 1;
    return Long.parseUnsignedLong(Digests.brief(seed + ":" + use + position + ":" + recording), 16);
  }

  Condition.Talker talker() {
    if (talker == null) {
      throw new IllegalStateException("noise, mnru and level need to be opened with a Talker");
    }
    return talker;
  }

  /** Returns the amplitude of the active speech as it reaches the next stage, in steps. */
  double speechAmplitude() {
    return gain * amplitude(talker().levelDbov());
  }

  /** Rounds a value to a sample, and counts it if that clips. */
  short toSample(double value) {
    long rounded = Math.round(value);
    clipped += rounded == (short) rounded ? 0 : 1;
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
  }

  /** Returns the root mean square, in steps, of a level in dBov. */
  static double amplitude(double dbov) {
    return 32768 * ratio(dbov);
  }

  /** Returns the ratio of two amplitudes that are so many decibels apart. */
  static double ratio(double decibels) {
    return StrictMath.pow(10, decibels / 20);
  }

  int frameSamples() {
    return rate / 50;
  }
}
