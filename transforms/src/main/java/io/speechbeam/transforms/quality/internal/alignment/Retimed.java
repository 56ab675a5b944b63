package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A degraded signal by its reference's clock. Without drift, its samples are only moved. */
final class Retimed implements Signal {
  private final Signal source;
  private final Span part;
  private final double drift;

  /** Each stretch's offset by its start, both in the source's own samples. */
  private final NavigableMap<Long, Double> offsets = new TreeMap<>();

  Retimed(Signal source, Timing timing, Span part) {
    int factor = source.rate() / Codec.SAMPLE_RATE;
    this.source = source;
    this.part = part.times(factor);
    this.drift = timing.drift();
    timing.stretches().forEach(each -> offsets.put(factor * each.start(), factor * each.offset()));
  }

  @Override
  public int rate() {
    return source.rate();
  }

  @Override
  public long length() {
    return part.length();
  }

  @Override
  public void read(long position, short[] target, int count) throws IOException {
    Arrays.fill(target, 0, count, (short) 0);
    long first = part.start() + position;
    Span wanted = new Span(first, first + count).within(part);
    for (long at = wanted.start(); at < wanted.end(); ) {
      Map.Entry<Long, Double> jump = offsets.higherEntry(at);
      long end = jump == null ? wanted.end() : Math.min(wanted.end(), jump.getKey());
      short[] samples = new short[(int) (end - at)];
      double place = at + drift * at + offsets.floorEntry(at).getValue();
      if (drift == 0) {
        source.read(Math.round(place), samples, samples.length);
      } else {
        interpolate(place, samples);
      }
      System.arraycopy(samples, 0, target, (int) (at - first), samples.length);
      at = end;
    }
  }

  private void interpolate(double place, short[] target) throws IOException {
    long whole = (long) Math.floor(place);
    short[] around = new short[(int) (target.length * (1 + drift)) + Interpolator.TAPS + 2];
    source.read(whole - Interpolator.TAPS / 2 + 1, around, around.length);
    for (int i = 0; i < target.length; i++) {
      double local = place - whole + i * (1 + drift);
      int from = (int) local;
      double[] weights = Interpolator.weights(local - from);
      double sum = 0;
      for (int n = 0; n < weights.length; n++) {
        sum += weights[n] * around[from + n];
      }
      target[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sum)));
    }
  }
}
