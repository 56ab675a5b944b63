package io.speechbeam.transforms.quality.internal.signal;

import java.io.IOException;
import java.util.Optional;

/** A signal scaled to an active speech level, rounded, and clipped at full scale. */
public final class Levelled implements Signal {
  private final Signal source;
  private final double gain;

  private Levelled(Signal source, double gain) {
    this.source = source;
    this.gain = gain;
  }

  /** Returns the signal at this level in dBov; silence stays as it is. */
  public static Levelled of(Signal source, double dbov) throws IOException {
    Optional<SpeechLevel> level = SpeechLevel.of(source);
    return new Levelled(
        source, level.isEmpty() ? 1 : StrictMath.pow(10, (dbov - level.get().dbov()) / 20));
  }

  /** Counts the samples that the gain takes past full scale. */
  public long clippedSamples() throws IOException {
    long clipped = 0;
    short[] block = new short[2048];
    for (long at = 0; gain > 1 && at < length(); at += block.length) {
      source.read(at, block, block.length);
      for (short sample : block) {
        long scaled = Math.round(gain * sample);
        clipped += scaled == (short) scaled ? 0 : 1;
      }
    }
    return clipped;
  }

  @Override
  public int rate() {
    return source.rate();
  }

  @Override
  public long length() {
    return source.length();
  }

  @Override
  public void read(long position, short[] target, int count) throws IOException {
    source.read(position, target, count);
    for (int i = 0; i < count; i++) {
      long scaled = Math.round(gain * target[i]);
      target[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, scaled));
    }
  }
}
