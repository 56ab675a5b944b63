package io.speechbeam.codec.internal.resample;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Brings audio to 8 or 16 kHz with a polyphase {@link LowPass}. Output sample {@code n} is the
 * signal at exactly {@code n / outputRate} s, for every such time before the input's end, so there
 * is no delay and no drift. Each is summed in one fixed order, whatever the sizes of the reads.
 *
 * <p>The common rates have few enough phases for each to get its own taps. Any other rate
 * interpolates between two phases, so that the taps never take more than 0.5 MB.
 */
public final class Resampler implements SampleSource {
  /** The lowest rate that can be converted. */
  public static final int MIN_RATE = 1_000;

  /** The highest rate that can be converted. */
  public static final int MAX_RATE = 768_000;

  private static final int READ_AHEAD = 4096;

  private final SampleSource source;
  private final int rate;
  private final int outputRate;
  private final int phases;

  /** The taps for outputs that lie {@code p / phases} after an input, p up to {@code phases}. */
  private final float[][] taps;

  /** How many taps come before the input sample at or just before the output's time. */
  private final int lead;

  private final float[] window;

  /** The index in {@link #window} of the next output's first tap. */
  private int first;

  private int filled;

  /** The index in {@link #window} of the input's end, once that is known. */
  private int end = Integer.MAX_VALUE;

  /**
   * How far the next output lies after an input sample, in {@code 1 / outputRate} of its period.
   */
  private int remainder;

  /** Converts from a rate between {@link #MIN_RATE} and {@link #MAX_RATE}. */
  public Resampler(SampleSource source, int rate) {
    this(source, rate, Codec.SAMPLE_RATE);
  }

  /** Converts from a rate between {@link #MIN_RATE} and {@link #MAX_RATE} to 8 or 16 kHz. */
  public Resampler(SampleSource source, int rate, int outputRate) {
    if (rate < MIN_RATE || rate > MAX_RATE) {
      throw new IllegalArgumentException("cannot resample from " + rate + " Hz");
    }
    this.source = source;
    this.rate = rate;
    this.outputRate = outputRate;
    double scale = Math.min(1, (double) outputRate / rate);
    int common = BigInteger.valueOf(rate).gcd(BigInteger.valueOf(outputRate)).intValue();
    phases = Math.min(outputRate / common, (int) Math.ceil(LowPass.POINTS_PER_PERIOD * scale));
    int half = 2 * (int) Math.ceil(LowPass.HALF_WIDTH / scale / 2);
    lead = half - 1;
    taps = new float[phases + 1][2 * half];
    for (int phase = 0; phase <= phases; phase++) {
      for (int i = 0; i < 2 * half; i++) {
        taps[phase][i] = (float) (scale * LowPass.at(scale * (i - lead - (double) phase / phases)));
      }
    }
    window = new float[2 * half + READ_AHEAD];
    filled = lead;
  }

  @Override
  public int read(float[] target, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      if (first + taps[0].length > filled) {
        refill();
      }
      if (first + lead >= end) {
        return count;
      }
      target[offset + count] = interpolate();
      remainder += rate;
      first += remainder / outputRate;
      remainder %= outputRate;
    }
    return length;
  }

  /** Slides the window to the next output's first tap. Silence follows the input's end. */
  private void refill() throws IOException {
    filled -= first;
    System.arraycopy(window, first, window, 0, filled);
    boolean ended = end != Integer.MAX_VALUE;
    end -= ended ? first : 0;
    first = 0;
    while (filled < window.length && !ended) {
      int count = source.read(window, filled, window.length - filled);
      filled += count;
      if (count == 0) {
        ended = true;
        end = filled;
      }
    }
    Arrays.fill(window, filled, window.length, 0);
    filled = window.length;
  }

  private float interpolate() {
    int phase = remainder * phases / outputRate;
    int beyond = remainder * phases % outputRate;
    float value = filter(taps[phase]);
    return beyond == 0 ? value : value + (filter(taps[phase + 1]) - value) * beyond / outputRate;
  }

  /** Four sums keep the processor's adders busy; the number of taps is a multiple of four. */
  private float filter(float[] weights) {
    float[] samples = window;
    int start = first;
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int i = 0; i < weights.length - 3; i += 4) {
      a += weights[i] * samples[start + i];
      b += weights[i + 1] * samples[start + i + 1];
      c += weights[i + 2] * samples[start + i + 2];
      d += weights[i + 3] * samples[start + i + 3];
    }
    return (a + b) + (c + d);
  }
}
