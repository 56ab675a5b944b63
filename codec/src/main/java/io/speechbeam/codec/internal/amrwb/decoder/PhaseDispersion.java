package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import java.util.Arrays;

/**
 * Anti-sparseness (G.722.2 clause 6.1): at the two lowest rates, smears the few pulses over the
 * subframe, the more the less voiced it is.
 */
final class PhaseDispersion implements StreamState {
  /** By sharpness: 0 smears strongly, 1 less, and anything above not at all. */
  private static final int[][] RESPONSES = {
    Tables.ints("amr-wb/anti-sparseness-strong"), Tables.ints("amr-wb/anti-sparseness-medium")
  };

  private static final int SHARP = 2;

  /** Pitch gains of 0.6 and 0.9 in Q14. */
  private static final int WEAK = 9830;

  private static final int STRONG = 14746;

  /** One bit for each of the six subframes that vote. */
  private static final int VOTERS = 0x3F;

  private final int[] smeared = new int[2 * SUBFRAME];
  private int weakSubframes = VOTERS;
  private int lastCodeGain;
  private int sharpness;

  /** Follows the gains in every mode, and changes the code vector where the mode asks for it. */
  void apply(WideMode mode, int pitchGain, int codeGain, int[] code) {
    int next = pitchGain < WEAK ? 0 : pitchGain < STRONG ? 1 : SHARP;
    weakSubframes = (weakSubframes << 1 | (pitchGain < WEAK ? 1 : 0)) & VOTERS;
    boolean onset = codeGain - lastCodeGain > clip16(2 * lastCodeGain);
    if (onset) {
      sharpness = Math.min(next + 1, SHARP);
    } else {
      sharpness = Integer.bitCount(weakSubframes) > 2 ? 0 : Math.min(next, sharpness + 1);
    }
    lastCodeGain = codeGain;
    // Each step up in rate makes the pulses one degree sharper.
    if (sharpness + mode.index() < SHARP) {
      smear(RESPONSES[sharpness + mode.index()], code);
    }
  }

  /** A circular convolution. */
  private void smear(int[] response, int[] code) {
    Arrays.fill(smeared, 0);
    for (int n = 0; n < SUBFRAME; n++) {
      if (code[START + n] != 0) {
        Blocks.accumulate(response, 0, code[START + n], smeared, n);
      }
    }
    for (int n = 0; n < SUBFRAME; n++) {
      code[START + n] = clip16(smeared[n] + smeared[SUBFRAME + n]);
    }
  }

  void clear() {
    weakSubframes = VOTERS;
    lastCodeGain = 0;
    sharpness = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    weakSubframes = state.value(weakSubframes);
    lastCodeGain = state.value(lastCodeGain);
    sharpness = state.value(sharpness);
  }
}
