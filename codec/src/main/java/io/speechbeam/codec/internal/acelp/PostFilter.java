package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/**
 * The adaptive post-filter (TS 26.090 clause 6.2.1): the formant filter A(z/γn) / A(z/γd), a
 * correction of its tilt, and a gain that restores the level.
 */
public final class PostFilter implements StreamState {
  /** The factors γn and γd. */
  @SuppressWarnings("ImmutableEnumChecker") // The arrays are private and never written.
  public enum Strength {
    /** 0.7 and 0.75, for EFR and AMR 10.2 and 12.2. */
    MILD(22938, 24576),
    /** 0.55 and 0.7, for the lower rates. */
    STRONG(18022, 22938);

    private final int[] zeros;
    private final int[] poles;

    Strength(int numerator, int denominator) {
      zeros = LpFilters.powers(numerator);
      poles = LpFilters.powers(denominator);
    }
  }

  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();
  private static final int RESPONSE = 22;

  /** 0.8 in Q15. */
  private static final int TILT_SHARE = 26214;

  /** 0.9 in Q15. */
  private static final int GAIN_INERTIA = 29491;

  private final GainControl gainControl;

  // The numerator is padded with zeros, to serve as the input that gives the impulse response.
  private final int[] numerator = new int[RESPONSE];
  private final int[] denominator = new int[ORDER + 1];
  private final int[] response = new int[ORDER + RESPONSE];
  private final int[] level = new int[SUBFRAME];

  // These two begin with the end of the previous subframe.
  private final int[] residual = new int[1 + SUBFRAME];
  private final int[] shaped = new int[ORDER + SUBFRAME];

  /** Q12. */
  private int gain = 4096;

  PostFilter(GainControl gainControl) {
    this.gainControl = gainControl;
  }

  /** Filters the subframe at {@code from}, which follows ten earlier samples. */
  void apply(Strength strength, int[] filter, int[] speech, int from, int[] output, int to) {
    LpFilters.expandBandwidth(filter, strength.zeros, numerator);
    LpFilters.expandBandwidth(filter, strength.poles, denominator);
    int tilt = tilt();
    LpFilters.residual(numerator, speech, from, residual, 1);
    KERNELS.untilt(residual, tilt, level);
    LpFilters.synthesize(denominator, level, 0, shaped, ORDER, SUBFRAME);
    restoreLevel(gainControl.energy(speech, from), output, to);
    residual[0] = residual[SUBFRAME];
    System.arraycopy(shaped, SUBFRAME, shaped, 0, ORDER);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(residual, 0, 1);
    state.values(shaped, 0, ORDER);
    gain = state.value(gain);
  }

  /** Returns a share of the first reflection coefficient of the formant filter, in Q15. */
  private int tilt() {
    LpFilters.synthesize(denominator, numerator, 0, response, ORDER, RESPONSE);
    int energy = 0;
    int correlation = 0;
    for (int n = ORDER; n < ORDER + RESPONSE; n++) {
      energy = addProduct(energy, response[n], response[n]);
      correlation = addProduct(correlation, response[n], response[n - 1]);
    }
    return fraction((Math.max(correlation >> 16, 0) * TILT_SHARE) >> 15, energy >> 16);
  }

  private void restoreLevel(int wantedEnergy, int[] output, int to) {
    int energy = gainControl.energy(shaped, ORDER);
    if (energy == 0) {
      gain = 0;
      System.arraycopy(shaped, ORDER, output, to, SUBFRAME);
      return;
    }
    // The step is at most 3275, so the gain stays below 3275 / (1 - 0.9) and cannot saturate.
    int step = (GainControl.gain(wantedEnergy, energy) * (32767 - GAIN_INERTIA)) >> 15;
    int smoothed = gain;
    for (int n = 0; n < SUBFRAME; n++) {
      smoothed = ((smoothed * GAIN_INERTIA) >> 15) + step;
      output[to + n] = clip16((shaped[ORDER + n] * smoothed) >> 12);
    }
    gain = smoothed;
  }
}
