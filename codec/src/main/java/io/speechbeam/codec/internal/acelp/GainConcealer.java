package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Replaces one codebook's gain in bad frames by a fading past one (GSM 06.61, TS 26.091). */
public final class GainConcealer implements StreamState {
  // Q15 attenuations by error level.
  private static final int[] PITCH_FADE = {32767, 32112, 32112, 26214, 9830, 6553, 6553};
  private static final int[] CODE_FADE = {32767, 32112, 32112, 32112, 32112, 32112, 22937};

  private final int[] fade;
  private final int ceiling;
  private final History recent;
  private int last;
  private int lastGood;

  private GainConcealer(int[] fade, int ceiling, int typical, int lastGood) {
    this.fade = fade;
    this.ceiling = ceiling;
    this.recent = new History(5, typical);
    this.lastGood = lastGood;
  }

  /** Returns a concealer of adaptive codebook gains with 12 or more fractional bits. */
  public static GainConcealer forPitch(int fractionBits) {
    int one = 1 << fractionBits;
    return new GainConcealer(PITCH_FADE, one, 410 << (fractionBits - 12), one);
  }

  /** Returns a concealer of fixed codebook gains. */
  public static GainConcealer forCode() {
    return new GainConcealer(CODE_FADE, Short.MAX_VALUE, 1, 1);
  }

  /** Returns the gain to use for a received one, which may not rise just after a bad frame. */
  public int accept(int gain, boolean afterBadFrame) {
    lastGood = afterBadFrame ? Math.min(gain, lastGood) : gain;
    remember(lastGood);
    return lastGood;
  }

  /** Returns the gain to use in a bad frame. */
  public int conceal(ErrorState errors) {
    int gain = (Math.min(recent.median(), last) * fade[errors.level()]) >> 15;
    remember(gain);
    return gain;
  }

  /** Notes a gain that was used although it was not received. */
  public void remember(int gain) {
    last = Math.min(gain, ceiling);
    recent.add(last);
  }

  /** Returns the last gain that was accepted. */
  public int lastGood() {
    return lastGood;
  }

  @Override
  public void exchange(StateExchange state) {
    recent.exchange(state);
    last = state.value(last);
    lastGood = state.value(lastGood);
  }
}
