package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.acelp.Acelp.EXCITATION_HISTORY;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** A decoder's adaptive codebook, and each subframe's excitation (TS 26.090 clause 6.1). */
public final class Excitation implements StreamState {
  /** The sharpening, in Q15, above which the adaptive codebook's share is emphasized. */
  private static final int VOICED = 16384;

  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  private final GainControl gainControl;
  private final int[] past = new int[EXCITATION_HISTORY + SUBFRAMES * SUBFRAME];
  private final int[] adaptive = new int[SUBFRAME];
  private final int[] total = new int[SUBFRAME];
  private final int[] emphasized = new int[SUBFRAME];

  /** Makes a silent codebook. */
  public Excitation(GainControl gainControl) {
    this.gainControl = gainControl;
  }

  /** Takes a subframe's adaptive codebook vector at a lag given in sixths. */
  public void predict(int subframe, int sixths) {
    int at = start(subframe);
    int lag = PitchLags.whole(sixths);
    AdaptiveCodebook.predict(past, at, lag, sixths - 6 * lag);
    System.arraycopy(past, at, adaptive, 0, SUBFRAME);
  }

  /**
   * Returns the sum of the adaptive vector and a code vector, valid until the next call.
   *
   * @param fractionBits those of both products
   */
  public int[] mix(int pitchGain, int[] code, int codeGain, int fractionBits) {
    KERNELS.mix(adaptive, pitchGain, code, codeGain, fractionBits, total);
    return total;
  }

  /** Enters the last {@link #mix} in the adaptive codebook. */
  public void keep(int subframe) {
    System.arraycopy(total, 0, past, start(subframe), SUBFRAME);
  }

  /**
   * Returns the last {@link #mix}; in voiced speech, a copy with more of the adaptive vector in it
   * and the same energy.
   *
   * @param sharpening a first factor of the vector, in Q15
   * @param weight a second one, in Q16
   */
  public int[] emphasize(int sharpening, int weight) {
    if (sharpening <= VOICED) {
      return total;
    }
    KERNELS.emphasize(adaptive, sharpening, weight, total, emphasized);
    int gain = gainControl.gain(total, emphasized, 0);
    if (gain != GainControl.FAINT) {
      KERNELS.amplify(emphasized, gain);
    }
    return emphasized;
  }

  /** Divides the codebook and the last {@link #mix} by four, and returns the latter. */
  public int[] attenuate() {
    for (int n = 0; n < past.length; n++) {
      past[n] >>= 2;
    }
    for (int n = 0; n < SUBFRAME; n++) {
      total[n] >>= 2;
    }
    return total;
  }

  /** Moves on to the next frame. */
  public void endFrame() {
    System.arraycopy(past, SUBFRAMES * SUBFRAME, past, 0, EXCITATION_HISTORY);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(past, 0, EXCITATION_HISTORY);
  }

  private static int start(int subframe) {
    return EXCITATION_HISTORY + subframe * SUBFRAME;
  }
}
