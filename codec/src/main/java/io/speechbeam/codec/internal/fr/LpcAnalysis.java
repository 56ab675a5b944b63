package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.Frame;
import java.util.Arrays;

/** Finds a frame's coded log-area ratios (GSM 06.10 clauses 5.2.4 to 5.2.7). */
final class LpcAnalysis {
  /** The frame in 12 bits, followed by zeros. */
  private final int[] scaled = new int[Frame.SAMPLES + ORDER];

  private final int[] correlation = new int[ORDER + 1];
  private final int[] backward = new int[ORDER + 1];
  private final int[] reflection = new int[ORDER];

  /** Sets the first eight values. The signal loses the low bits that scaling rounds away. */
  void analyze(int[] signal, short[] values) {
    scale(signal);
    correlate();
    schurRecursion();
    for (int i = 0; i < ORDER; i++) {
      values[i] = (short) LogAreaRatios.encode(i, reflection[i]);
    }
  }

  private void scale(int[] signal) {
    int peak = Peaks.bitsOf(signal, 0, Frame.SAMPLES);
    int shift = peak == 0 ? 0 : Math.max(0, 4 - headroom16(peak));
    int half = 1 << shift >> 1;
    for (int i = 0; i < Frame.SAMPLES; i++) {
      int value = (signal[i] + half) >> shift;
      scaled[i] = value;
      // The standard's shift does not saturate: a sample rounded up to 2^15 changes sign.
      signal[i] = value << shift << 16 >> 16;
    }
  }

  /** Samples are within 2^11, so each sum is within 160 * 2^22, which is under 2^30. */
  private void correlate() {
    int[] x = scaled;
    for (int lag = 0; lag <= ORDER; lag += 3) {
      int a = 0;
      int b = 0;
      int c = 0;
      for (int i = 0; i < Frame.SAMPLES; i++) {
        a += x[i] * x[i + lag];
        b += x[i] * x[i + lag + 1];
        c += x[i] * x[i + lag + 2];
      }
      correlation[lag] = a;
      correlation[lag + 1] = b;
      correlation[lag + 2] = c;
    }
  }

  private void schurRecursion() {
    int[] forward = correlation;
    int shift = headroom32(forward[0]);
    for (int i = 0; i <= ORDER; i++) {
      forward[i] = forward[i] << shift >> 16;
      backward[i] = forward[i];
    }
    Arrays.fill(reflection, 0);
    for (int stage = 0; stage < ORDER && magnitude16(forward[1]) <= forward[0]; stage++) {
      int magnitude = fraction(magnitude16(forward[1]), forward[0]);
      int r = forward[1] > 0 ? -magnitude : magnitude;
      reflection[stage] = r;
      forward[0] = clip16(forward[0] + timesRounded(forward[1], r));
      for (int m = 1; m < ORDER - stage; m++) {
        forward[m] = clip16(forward[m + 1] + timesRounded(backward[m], r));
        backward[m] = clip16(backward[m] + timesRounded(forward[m + 1], r));
      }
    }
  }
}
