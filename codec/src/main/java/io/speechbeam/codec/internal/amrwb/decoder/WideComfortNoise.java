package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.BackgroundHistory;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.Immittances;
import io.speechbeam.codec.internal.amrwb.common.IsfCodebook;
import io.speechbeam.codec.internal.amrwb.common.IspConverter;
import io.speechbeam.codec.internal.amrwb.common.WhiteNoise;

/**
 * Comfort noise (G.722.2 annex A). Its spectrum and energy move from their last values to those of
 * the newest descriptor, over as many frames as lay between the last two. A <em>log energy</em>
 * here is the base-2 logarithm plus 2, in Q9.
 */
final class WideComfortNoise implements StreamState {
  private static final int HOME_LOG_ENERGY = 3500;

  /** What each step of muting takes off the log energy: an eighth. */
  private static final int FADE = 64;

  /** The longest move, in frames. */
  private static final int MAX_PERIOD = 32;

  // The sizes of the dither: of the energy, of the first ISF (100 Hz), and more for each further.
  private static final int ENERGY_DITHER = 75;
  private static final int ISF_DITHER = 256;
  private static final int ISF_DITHER_STEP = 2;

  /** The least distance between dithered ISFs: 175 Hz. */
  private static final int DITHERED_GAP = 448;

  private final LinkState link;
  private final BackgroundHistory history = new BackgroundHistory(HOME_LOG_ENERGY >> 3);
  private final WhiteNoise source = new WhiteNoise();
  private final WhiteNoise dither = new WhiteNoise();
  private final IspConverter converter = new IspConverter();
  private final int[] fromIsf = Immittances.homeIsf();
  private final int[] toIsf = Immittances.homeIsf();
  private final int[] isf = new int[ORDER];
  private final int[] isp = new int[ORDER];
  private final int[] filter = new int[ORDER + 1];
  private int fromEnergy = HOME_LOG_ENERGY;
  private int toEnergy = HOME_LOG_ENERGY;

  /** The Q15 part of the way that one frame covers. */
  private int pace = Blocks.UNITY / 4;

  /** Whether the sender found the noise to fluctuate. */
  private boolean dithered;

  WideComfortNoise(LinkState link) {
    this.link = link;
  }

  /** Remembers a speech frame, in case it turns out to be part of a hangover. */
  void observe(int[] speechIsf, int[] excitation) {
    history.add(speechIsf, BackgroundHistory.level(excitation));
  }

  int[] isf() {
    return isf;
  }

  int[] filter() {
    return filter;
  }

  /** Makes the spectrum of a frame in a pause, and writes its excitation. */
  void generate(FrameType type, short[] values, int[] excitation) {
    if (type.isSid()) {
      describe(type, values);
    }
    int progress = Math.min(times(clip16(link.age() << 10), pace), 1024) << 4;
    int rest = (1 << 14) - progress;
    int logEnergy = addProduct(product(progress, toEnergy), rest, fromEnergy);
    for (int i = 0; i < ORDER; i++) {
      isf[i] = clip16(2 * (times(progress, toIsf[i]) + times(rest, fromIsf[i])));
    }
    if (dithered) {
      logEnergy = Math.max(addProduct(logEnergy, triangular(), ENERGY_DITHER), 0);
      ditherSpectrum();
    }
    source.excite(logEnergy >> 10, excitation);
    Immittances.toIsp(isf, isp);
    converter.toScaledFilter(isp, filter);
    if (link.muted()) {
      pace = period(link.age() == 0 ? 8 : link.age());
      link.restartAge();
      fromEnergy = toEnergy;
      toEnergy = clip16(toEnergy - FADE);
    }
    if (type == FrameType.SID_UPDATE || link.afterHangover()) {
      link.parametersArrived();
    }
  }

  private void describe(FrameType type, short[] values) {
    if (link.afterHangover()) {
      history.repeatNewest();
      history.meanIsf(0, 0, toIsf);
      toEnergy = Math.max((history.meanLevel() >> 1) + (2 << 9), 0);
    }
    arrive();
    if (type == FrameType.SID_UPDATE) {
      pace = period(Math.max(link.age(), 2));
      IsfCodebook.decodeNoise(values, toIsf);
      toEnergy = BackgroundHistory.logEnergy(values[IsfCodebook.NOISE.size()]);
      dithered = values[IsfCodebook.NOISE.size() + 1] != 0;
      link.restartAge();
      if (!link.continuesNoise()) {
        arrive();
      }
    }
  }

  /** Returns the pace of a move that takes so many frames. */
  private static int period(int frames) {
    return fraction(1 << 10, clip16(Math.min(frames, MAX_PERIOD) << 10));
  }

  /** Makes the values that the noise was moving to its starting point. */
  private void arrive() {
    System.arraycopy(toIsf, 0, fromIsf, 0, ORDER);
    fromEnergy = toEnergy;
  }

  private void ditherSpectrum() {
    int least = Immittances.MIN_GAP;
    for (int i = 0; i < ORDER - 1; i++) {
      int moved = isf[i] + timesRounded(triangular(), ISF_DITHER + i * ISF_DITHER_STEP);
      isf[i] = Math.max(moved, least);
      least = isf[i] + DITHERED_GAP;
    }
    isf[ORDER - 2] = Math.min(isf[ORDER - 2], Immittances.NYQUIST);
  }

  private int triangular() {
    return (dither.next() >> 1) + (dither.next() >> 1);
  }

  @Override
  public void exchange(StateExchange state) {
    history.exchange(state);
    source.exchange(state);
    dither.exchange(state);
    state.values(fromIsf);
    state.values(toIsf);
    fromEnergy = state.value(fromEnergy);
    toEnergy = state.value(toEnergy);
    pace = state.value(pace);
    dithered = state.flag(dithered);
  }
}
