package io.speechbeam.transforms.quality.internal.signal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds where the talker speaks. P.56 and STOI judge by level alone, so in a noisy recording they
 * take the pauses for speech. Here a frame must also stand out from the recording's quietest ones.
 */
public final class Utterances {
  private static final int FRAMES_A_SECOND = 50;

  /** The background is the level that this share of the frames stays under. */
  private static final double QUIETEST = 0.05;

  private static final int ABOVE_BACKGROUND_DB = 6;

  /** Weak consonants lie about this far below the active speech level. */
  private static final int BELOW_SPEECH_DB = 30;

  /** The level of full scale, in dB over one step. */
  private static final double FULL_SCALE_DB = 20 * StrictMath.log10(32768);

  /** A gap of fewer frames is part of the speech, as before a plosive: P.56's hangover. */
  private static final int SHORTEST_PAUSE = 10;

  /** A sound of fewer frames is a click. */
  private static final int SHORTEST_UTTERANCE = 3;

  private Utterances() {}

  /** Returns the utterances in order; none if the signal is silent. */
  public static List<Span> of(Signal signal) throws IOException {
    List<Span> utterances = new ArrayList<>();
    Optional<SpeechLevel> level = SpeechLevel.of(signal);
    if (level.isEmpty()) {
      return utterances;
    }
    short[] frame = new short[signal.rate() / FRAMES_A_SECOND];
    double speech = level.get().dbov() + FULL_SCALE_DB;
    double audible = background(signal, frame) + ABOVE_BACKGROUND_DB;
    double threshold = Math.min(speech, Math.max(audible, speech - BELOW_SPEECH_DB));
    for (long at = 0; at + frame.length <= signal.length(); at += frame.length) {
      if (decibels(signal, at, frame) >= threshold) {
        int last = utterances.size() - 1;
        boolean goesOn =
            last >= 0 && at - utterances.get(last).end() < (long) SHORTEST_PAUSE * frame.length;
        utterances.add(new Span(goesOn ? utterances.remove(last).start() : at, at + frame.length));
      }
    }
    utterances.removeIf(span -> span.length() < (long) SHORTEST_UTTERANCE * frame.length);
    return utterances;
  }

  private static double background(Signal signal, short[] frame) throws IOException {
    long[] framesByDecibel = new long[(int) FULL_SCALE_DB + 1];
    long frames = signal.length() / frame.length;
    for (long i = 0; i < frames; i++) {
      framesByDecibel[(int) decibels(signal, i * frame.length, frame)]++;
    }
    int level = 0;
    for (long seen = framesByDecibel[0]; seen < QUIETEST * frames; seen += framesByDecibel[level]) {
      level++;
    }
    return level + 0.5;
  }

  /** Returns a frame's power without its mean, in dB over one step and at least 0. */
  private static double decibels(Signal signal, long at, short[] frame) throws IOException {
    signal.read(at, frame, frame.length);
    double sum = 0;
    double squares = 0;
    for (short sample : frame) {
      sum += sample;
      squares += (double) sample * sample;
    }
    return 10 * StrictMath.log10(Math.max(1, (squares - sum * sum / frame.length) / frame.length));
  }
}
