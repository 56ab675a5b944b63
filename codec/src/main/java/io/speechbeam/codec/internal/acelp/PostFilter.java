package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;
import org.jspecify.annotations.Nullable;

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

  /** A further filter between the two halves of the formant filter, which G.729 has. */
  @FunctionalInterface
  public interface ResidualStage {
    /** Rewrites the 160 samples of a frame's residual in place. */
    void filter(int[] residual, int from);
  }

  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  private final GainControl gainControl;
  private final OutputStage output;
  private final @Nullable ResidualStage residualStage;
  private final FormantFilters formants = new FormantFilters();
  private final int[] level = new int[Frame.SAMPLES];
  private final int[] gains = new int[SUBFRAMES];

  // These two begin with the end of the previous frame.
  private final int[] residual = new int[1 + Frame.SAMPLES];
  private final int[] shaped = new int[ORDER + Frame.SAMPLES];

  PostFilter(GainControl gainControl, OutputStage output) {
    this(gainControl, output, null);
  }

  /** Makes a filter. The state of its residual stage is the caller's to exchange. */
  public PostFilter(
      GainControl gainControl, OutputStage output, @Nullable ResidualStage residualStage) {
    this.residualStage = residualStage;
    this.gainControl = gainControl;
    this.output = output;
  }

  /**
   * Filters a frame that follows ten earlier samples in {@code speech}. Each stage does all four
   * subframes, so that the processor need not wait for a result that it has only just begun.
   */
  public void apply(Strength strength, int[][] filters, int[] speech, short[] pcm) {
    formants.derive(filters, strength.zeros, strength.poles);
    for (int i = 0, at = 0; i < SUBFRAMES; i++, at += SUBFRAME) {
      LpFilters.residual(formants.numerator(i), speech, ORDER + at, residual, 1 + at);
    }
    if (residualStage != null) {
      residualStage.filter(residual, 1);
    }
    for (int i = 0, at = 0; i < SUBFRAMES; i++, at += SUBFRAME) {
      KERNELS.untilt(residual, 1 + at, formants.tilt(i), level, at);
    }
    for (int i = 0, at = 0; i < SUBFRAMES; i++, at += SUBFRAME) {
      LpFilters.synthesize(formants.denominator(i), level, at, shaped, ORDER + at, SUBFRAME);
    }
    for (int i = 0, at = ORDER; i < SUBFRAMES; i++, at += SUBFRAME) {
      gains[i] = gainControl.gain(speech, shaped, at);
    }
    for (int i = 0, at = 0; i < SUBFRAMES; i++, at += SUBFRAME) {
      output.write(shaped, gains[i], pcm, at);
    }
    residual[0] = residual[Frame.SAMPLES];
    System.arraycopy(shaped, Frame.SAMPLES, shaped, 0, ORDER);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(residual, 0, 1);
    state.values(shaped, 0, ORDER);
    output.exchange(state);
  }
}
