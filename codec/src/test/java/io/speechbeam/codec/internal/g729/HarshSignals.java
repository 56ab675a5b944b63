package io.speechbeam.codec.internal.g729;

import io.speechbeam.codec.Frame;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded input that reaches the limits of a codec's arithmetic, and digests of the results. */
public final class HarshSignals {
  private HarshSignals() {}

  /** Returns speech, the same overdriven, and then tones, clicks and noise at every level. */
  public static short[] samples() {
    short[] speech = Signals.speech(29, 250);
    short[] pcm = Arrays.copyOf(speech, 5 * speech.length);
    for (int n = 0; n < speech.length; n++) {
      pcm[speech.length + n] = limited(20.0 * speech[n]);
    }
    Random random = new Random(729);
    for (int at = 2 * speech.length, kind = 0; at < pcm.length; kind++) {
      double level = StrictMath.pow(10, 5.2 * Math.sqrt(random.nextDouble()));
      double step = Math.PI * StrictMath.pow(random.nextDouble(), 2);
      int period = 15 + random.nextInt(140);
      for (int n = 0, length = 400 + random.nextInt(3000); n < length && at < pcm.length; n++) {
        double tone = StrictMath.cos(step * n);
        double sample =
            switch (kind % 7) {
              case 0 -> tone;
              case 1 -> Math.signum(tone);
              case 2 -> random.nextGaussian();
              case 3 -> n % period == 0 ? 1 : 0;
              case 4 -> tone * StrictMath.exp((n - length) / 500.0);
              case 5 -> tone * StrictMath.cos(0.03 * n) * StrictMath.cos(0.07 * n);
              default -> 0;
            };
        pcm[at++] = limited(level * sample);
      }
    }
    return pcm;
  }

  /** Returns random bytes, in which short patterns often repeat for a while. */
  public static byte[] bytes(int count, int period) {
    Random random = new Random(count);
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    for (int at = period; at < count; at += random.nextInt(40 * period)) {
      for (int end = Math.min(count, at + random.nextInt(200 * period)); at < end; at++) {
        bytes[at] = bytes[at - period];
      }
    }
    return bytes;
  }

  /** Returns the first 64 bits of the SHA-256 of some bytes. */
  public static String digest(byte[] bytes) {
    return InMemory.sha256(bytes).substring(0, 16);
  }

  /** Returns the digest of what these frames decode to. */
  public static String decoded(List<Frame> frames) {
    return digest(Signals.s16le(Signals.decode(frames)));
  }

  /** Returns the energy of a signal over that of another's difference from it, in dB. */
  public static double snr(short[] signal, short[] other, int from, int to) {
    double energy = 0;
    double error = 0;
    for (int n = from; n < to; n++) {
      energy += Math.pow(signal[n], 2);
      error += Math.pow(signal[n] - other[n], 2);
    }
    return 10 * Math.log10(energy / error);
  }

  private static short limited(double sample) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(sample, Short.MAX_VALUE));
  }
}
