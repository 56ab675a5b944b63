package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;

/**
 * Keeps the pitch gain below 0.95 during a long resonance, where a decoder that has lost a frame
 * could otherwise become unstable (clause 5.6).
 */
final class PitchGainLimiter implements StreamState {
  /** 0.95 in Q14. */
  private static final int LIMIT = 15565;

  private static final int RESONANT_FRAMES = 12;

  /** An eighth of each of the last seven gains. */
  private final int[] recentGains = new int[7];

  private int resonantFrames;

  /** Counts the speech frames in a row in which two line spectral pairs are close. */
  void watchSpectrum(int[] lsp) {
    int lowGap = Math.min(lsp[1] - lsp[2], lsp[2] - lsp[3]);
    int highGap = Integer.MAX_VALUE;
    for (int i = 3; i < ORDER - 2; i++) {
      highGap = Math.min(highGap, lsp[i] - lsp[i + 1]);
    }
    // The cosine is flat at low frequencies, so pairs are closer there anyway.
    int lowThreshold = lsp[1] > 32000 ? 600 : lsp[1] > 30500 ? 800 : 1100;
    boolean resonant = highGap < 1500 || lowGap < lowThreshold;
    resonantFrames = resonant ? Math.min(resonantFrames + 1, RESONANT_FRAMES) : 0;
  }

  /** Returns the greatest gain that a subframe with this unquantized gain may be given. */
  int limit(int gain) {
    if (resonantFrames < RESONANT_FRAMES || gain <= LIMIT) {
      return ScalarGains.UNLIMITED;
    }
    int mean = gain >> 3;
    for (int eighth : recentGains) {
      mean += eighth;
    }
    return mean > LIMIT ? LIMIT : ScalarGains.UNLIMITED;
  }

  void remember(int gain) {
    System.arraycopy(recentGains, 1, recentGains, 0, recentGains.length - 1);
    recentGains[recentGains.length - 1] = gain >> 3;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(recentGains);
    resonantFrames = state.value(resonantFrames);
  }
}
