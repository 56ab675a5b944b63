package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/**
 * The excitation of comfort noise (B.4.4), which the encoder makes too, to stay in step. It is the
 * sum of Gaussian noise with a quarter of the wanted energy, the past at a random lag and gain, and
 * four random pulses whose size makes up the rest.
 */
final class RandomExcitation implements StreamState {
  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();
  private static final SynthesisKernels PEAKS = Kernels.active().synthesis();

  /** √40 / 4 - 1 in Q15. */
  private static final int GAUSSIAN_SHARE = 19043;

  /** The share of the energy that the Gaussian noise leaves: 0.75 in Q15. */
  private static final int REMAINING_SHARE = 24576;

  private static final int LARGEST_PULSE = 5000;

  /** The gain moves towards that of the last descriptor by an eighth in each half; Q15. */
  private static final int APPROACH = 4096;

  private final RandomWords random = new RandomWords(11111);
  private int wantedGain = Descriptor.gain(0);

  /** The root mean square of the excitation, Q3. It never falls below that of level 0. */
  private int gain;

  private final int[] gaussian = new int[SUBFRAME];
  private final int[] scaled = new int[SUBFRAME];
  private int lag;
  private int pitchGain;
  private int positions;
  private int signs;

  /** Takes note of a half of speech, after which every pause has the same random numbers. */
  void restart() {
    random.restart();
  }

  void setLevel(int level) {
    wantedGain = Descriptor.gain(level);
  }

  /** Starts a half of noise. */
  void begin(boolean afterSpeech) {
    gain =
        afterSpeech
            ? wantedGain
            : timesRounded(gain, 0x8000 - APPROACH) + timesRounded(wantedGain, APPROACH);
  }

  /** Returns the whole lag of the last subframe. */
  int lag() {
    return ThirdLags.whole(lag);
  }

  /** Returns the Q14 pitch gain of the last subframe. */
  int pitchGain() {
    return pitchGain;
  }

  /** Writes the subframe at {@code at}. */
  void generate(ExcitationHistory excitation, int at) {
    draw();
    excitation.repeat(at, lag);
    int[] samples = excitation.samples;
    for (int n = 0; n < SUBFRAME; n++) {
      samples[at + n] = clip16(timesRounded(excitation.adaptive[n], 2 * pitchGain) + gaussian[n]);
    }
    int size = Math.max(-LARGEST_PULSE, Math.min(pulseSize(samples, at), LARGEST_PULSE));
    for (int pulse = 0; pulse < ExcitationHistory.PULSES; pulse++) {
      int n = at + ExcitationHistory.position(positions, pulse);
      samples[n] = clip16(samples[n] + sign(pulse) * size);
    }
  }

  private void draw() {
    int first = random.next();
    int second = random.next();
    // From their lowest bits: a fraction and a lag, then each pulse's position and sign.
    lag = 3 * (SUBFRAME + ((first >> 2) & 0x3F)) + ((first & 3) == 3 ? 0 : (first & 3) - 1);
    positions =
        ((first >> 8) & 7)
            | ((first >> 12) & 7) << 3
            | (second & 7) << 6
            | ((second >> 4) & 0xF) << 9;
    signs =
        ((first >> 11) & 1)
            | ((first >> 15) & 1) << 1
            | ((second >> 3) & 1) << 2
            | ((second >> 8) & 1) << 3;
    pitchGain = random.next() & 0x1FFF;
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int i = 0; i < 12; i++) {
        sum += random.next();
      }
      gaussian[n] = sum >> 7;
    }
    int inverse = AcelpMath.inverseSqrt(Subframes.energy(gaussian, 0) >> 1);
    int factor = DoublePrecision.times16(inverse, gain + timesRounded(gain, GAUSSIAN_SHARE));
    int shift = headroom32(factor);
    for (int n = 0; n < SUBFRAME; n++) {
      gaussian[n] = shiftRounded(timesRounded(gaussian[n], (factor << shift) >> 16), shift - 14);
    }
  }

  /**
   * Solves 4x² + 2bx + c = 0, where b is the pulses' correlation with the subframe so far, and c is
   * its excess of energy. If there is no solution, the subframe does without the past.
   */
  private int pulseSize(int[] samples, int at) {
    int wanted = 2 * gain * ((gain * SUBFRAME) >> 5);
    int peak = Math.min(PEAKS.peak(samples, at, SUBFRAME), Short.MAX_VALUE);
    int shift = peak == 0 ? 0 : Math.max(3 - headroom16(peak), 0);
    KERNELS.scale(samples, at, 1, 0, shift, scaled, 0);
    int b = correlation(scaled, 0) >> 1;
    int discriminant = (wanted >> (2 * shift + 1)) - Subframes.energy(scaled, 0) + 2 * b * b;
    if (discriminant >= 0) {
      return smallerRoot(b, discriminant, shift + 1);
    }
    System.arraycopy(gaussian, 0, samples, at, SUBFRAME);
    pitchGain = 0;
    shift = 1;
    for (int pulse = 0; pulse < ExcitationHistory.PULSES; pulse++) {
      shift =
          Math.abs(gaussian[ExcitationHistory.position(positions, pulse)]) >= 0x4000 ? 2 : shift;
    }
    b = correlation(gaussian, shift);
    int remaining = DoublePrecision.times16(wanted, REMAINING_SHARE) >> (2 * shift - 1);
    return smallerRoot(b, addProduct(remaining, b, b), shift);
  }

  /** The discriminant is doubled, and both it and b are of samples that were shifted right. */
  private static int smallerRoot(int b, int discriminant, int shift) {
    int root = (int) Math.sqrt(discriminant >> 1) & ~1;
    int above = clip16(root - b);
    int below = clip16(-clip16(root + b));
    return shiftRounded(magnitude16(below) < magnitude16(above) ? below : above, 2 - shift);
  }

  private int correlation(int[] vector, int shift) {
    int sum = 0;
    for (int pulse = 0; pulse < ExcitationHistory.PULSES; pulse++) {
      sum += sign(pulse) * (vector[ExcitationHistory.position(positions, pulse)] >> shift);
    }
    return clip16(sum);
  }

  private int sign(int pulse) {
    return 2 * ((signs >> pulse) & 1) - 1;
  }

  private static int shiftRounded(int value, int right) {
    return right > 0 ? (value + (1 << (right - 1))) >> right : scale16(value, -right);
  }

  @Override
  public void exchange(StateExchange state) {
    random.exchange(state);
    wantedGain = state.value(wantedGain);
    gain = state.value(gain);
  }
}
