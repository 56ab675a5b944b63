package io.speechbeam.codec.internal.acelp;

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

  private final GainControl gainControl;
  private final OutputStage output;
  private final FormantFilters formants = new FormantFilters();
  private final int[] level = new int[SUBFRAME];

  // These two begin with the end of the previous subframe.
  private final int[] residual = new int[1 + SUBFRAME];
  private final int[] shaped = new int[ORDER + SUBFRAME];

  PostFilter(GainControl gainControl, OutputStage output) {
    this.gainControl = gainControl;
    this.output = output;
  }

  /** Starts a frame. */
  void adapt(Strength strength, int[][] filters) {
    formants.derive(filters, strength.zeros, strength.poles);
  }

  /** Filters a subframe of {@code speech}, which begins with ten samples of the frame before. */
  void apply(int subframe, int[] speech, short[] pcm) {
    int from = ORDER + subframe * SUBFRAME;
    int wanted = gainControl.energy(speech, from);
    LpFilters.residual(formants.numerator(subframe), speech, from, residual, 1);
    KERNELS.untilt(residual, formants.tilt(subframe), level);
    LpFilters.synthesize(formants.denominator(subframe), level, 0, shaped, ORDER, SUBFRAME);
    output.write(shaped, wanted, gainControl.energy(shaped, ORDER), pcm, subframe * SUBFRAME);
    residual[0] = residual[SUBFRAME];
    System.arraycopy(shaped, SUBFRAME, shaped, 0, ORDER);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(residual, 0, 1);
    state.values(shaped, 0, ORDER);
    output.exchange(state);
  }
}
