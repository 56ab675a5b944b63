package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Channel;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.quality.internal.signal.SpeechLevel;
import java.io.IOException;

/**
 * Speech as it came out of a condition, with the chain's delay removed. Silence follows it into the
 * chain, so that its last samples come out too; the tallies are of its own frames only.
 */
public record Degraded(Speech speech, Tally tally) {
  /** What a {@link Channel} tells of itself. */
  public record Tally(double kbps, double dtx, double erased, double flipped, long clipped) {
    private static Tally of(Channel channel) {
      return new Tally(
          channel.bitRateKbps(),
          channel.dtxPercent(),
          channel.erasurePercent(),
          channel.bitErrorPercent(),
          channel.clippedSamples());
    }

    /** Stores the figures that a record has fields for, if there was a codec. */
    void report(QualityScore record) {
      if (kbps > 0) {
        record.setBitrateKbps(kbps);
        record.setDtxPercent(dtx);
        record.setErasurePercent(erased);
      }
    }
  }

  /** A signal that goes into conditions, with its active speech level. */
  public record Clean(Signal signal, double levelDbov) implements Condition.Talker {
    /** Silence has no level, and its scores are not used. */
    private static final double OF_SILENCE = -90;

    /** Measures a signal's level. */
    public static Clean of(Signal signal) throws IOException {
      return new Clean(signal, SpeechLevel.of(signal).map(SpeechLevel::dbov).orElse(OF_SILENCE));
    }

    @Override
    public long length() {
      return signal.length();
    }

    @Override
    public void read(long position, short[] target, int count) throws IOException {
      signal.read(position, target, count);
    }
  }

  /** Runs the first {@code length} samples of clean speech through a channel of a condition. */
  public static Degraded of(
      Signal clean, long length, Condition condition, Channel channel, Resources resources)
      throws IOException {
    short[] frame = new short[Frame.MAX_SAMPLES];
    int size = clean.rate() / 50;
    SampleStore output = resources.add(new SampleStore(clean.rate()));
    Tally tally = Tally.of(channel);
    int delay = condition.delaySamples();
    for (long at = 0; output.length() < length; at += size) {
      clean.read(at, frame, size);
      channel.process(frame);
      if (at < length && at + size >= length) {
        tally = Tally.of(channel);
      }
      int skipped = (int) Math.max(0, Math.min(size, delay - at));
      output.append(frame, skipped, (int) Math.min(size - skipped, length - output.length()));
    }
    return new Degraded(Speech.of(output, channel.gain(), resources), tally);
  }
}
