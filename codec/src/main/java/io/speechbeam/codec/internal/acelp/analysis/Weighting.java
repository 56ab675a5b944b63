package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.LpFilters;

/**
 * The perceptual weighting filters W(z) = A(z/γ1) / A(z/γ2) of a frame, and the speech that has
 * passed them (clause 5.3).
 */
public final class Weighting implements StreamState {
  /** The powers of γ1 = 0.9, for EFR and the two highest modes. */
  public static final int[] HIGH_RATE = LpFilters.powers(29491);

  /** The powers of γ1 = 0.94, for the other modes. */
  public static final int[] LOW_RATE = LpFilters.powers(30802);

  /** Where the frame starts: after the longest lag, rounded up to whole subframes. */
  static final int FRAME_START = Frame.SAMPLES;

  /** The powers of γ2 = 0.6. */
  private static final int[] DENOMINATOR = LpFilters.powers(19661);

  final int[][] numerators = new int[SUBFRAMES][ORDER + 1];
  final int[][] denominators = new int[SUBFRAMES][ORDER + 1];
  final int[] speech = new int[FRAME_START + Frame.SAMPLES];
  private final int[] residual = new int[SUBFRAME];

  Weighting() {}

  /** Derives the frame's filters with {@link #HIGH_RATE} or {@link #LOW_RATE}, and applies them. */
  public void apply(InputSpeech input, LpAnalysis analysis, int[] gammaPowers) {
    System.arraycopy(speech, Frame.SAMPLES, speech, 0, FRAME_START);
    for (int i = 0; i < SUBFRAMES; i++) {
      int offset = i * SUBFRAME;
      LpFilters.expandBandwidth(analysis.filters()[i], gammaPowers, numerators[i]);
      LpFilters.expandBandwidth(analysis.filters()[i], DENOMINATOR, denominators[i]);
      LpFilters.residual(numerators[i], input.samples(), input.frameStart() + offset, residual, 0);
      LpFilters.synthesize(denominators[i], residual, 0, speech, FRAME_START + offset, SUBFRAME);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(speech, speech.length - MAX_LAG, MAX_LAG);
  }
}
