package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Builds the excitation that is heard, which is smoother than the one that is remembered (G.722.2
 * clause 6.1). The noise enhancer steadies the code gain in stationary noise; the pitch enhancer
 * takes low frequencies out of the code in voiced speech.
 */
public final class Enhancer implements StreamState {
  /** What a rise of 1.5 dB adds to a gain, in Q15. */
  private static final int RISE = 6226;

  /** What a fall of 1.5 dB leaves of it. */
  private static final int FALL = 27536;

  private final int[] taps = {Blocks.UNITY, 0, 0};
  private final FirFilter highPass = new FirFilter(taps, new int[] {0, 1, -1}, 15);
  private final int[] thinned = Wideband.vector();

  /** The last Q16 gain, moved by at most 1.5 dB towards the one before. */
  private int steadyGain;

  /** Makes an enhancer in its home state. */
  public Enhancer() {}

  /**
   * Writes a subframe of excitation: a pitch vector times a Q14 gain, plus a Q9 code vector times a
   * whole gain.
   */
  public static void combine(
      int[] pitch, int pitchGain, int[] code, int codeGain, int[] output, int to) {
    if (FirFilter.isSafe(codeGain << 5, Blocks.peak(code, START, SUBFRAME))) {
      Blocks.mixRounded(pitch, pitchGain, code, codeGain << 5, 14, output, to);
    } else {
      combineSaturating(pitch, pitchGain, code, codeGain, output, to);
    }
  }

  static void combineSaturating(
      int[] pitch, int pitchGain, int[] code, int codeGain, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = scale32(product(code[START + n], codeGain), 5);
      output[to + n] = roundHigh(scale32(addProduct(sum, pitch[START + n], pitchGain), 1));
    }
  }

  /** Returns a Q16 code gain, steadied as far as the subframe is unvoiced and the frame stable. */
  public int steady(int gain, int voicing, int stability) {
    steadyGain =
        gain < steadyGain
            ? Math.min(sum32(gain, times16(gain, RISE)), steadyGain)
            : Math.max(times16(gain, FALL), steadyGain);
    int share = times(stability, clip16(16384 - (voicing >> 1)));
    return sum32(times16(gain, Short.MAX_VALUE - share), times16(steadyGain, share));
  }

  /** Returns a code vector less up to a quarter of each sample's neighbours, by the voicing. */
  public int[] thin(int[] code, int voicing) {
    int neighbours = (voicing >> 3) + 4096;
    taps[1] = -neighbours;
    taps[2] = -neighbours;
    int peak = Blocks.peak(code, START, SUBFRAME);
    boolean safe = FirFilter.isSafe(Blocks.UNITY + 2 * neighbours, peak);
    highPass.apply(safe, 0, code, START, thinned, START, SUBFRAME);
    return thinned;
  }

  /** Forgets the last gain. */
  public void clear() {
    steadyGain = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    steadyGain = state.value(steadyGain);
  }
}
