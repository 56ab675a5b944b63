package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.analysis.Levinson;
import io.speechbeam.codec.internal.acelp.analysis.Unlimited;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;
import io.speechbeam.codec.internal.amrwb.common.Immittances;
import io.speechbeam.codec.internal.amrwb.common.IspConverter;

/** Linear prediction, and the unquantized filters of the subframes (G.722.2 clauses 5.2, 5.3). */
final class EnvelopeAnalysis implements StreamState {
  private static final int[] WINDOW = Tables.ints("amr-wb/window");
  private static final int[] LAG_WINDOW_HIGH = Tables.ints("amr-wb/lag-window-high");
  private static final int[] LAG_WINDOW_LOW = Tables.ints("amr-wb/lag-window-low");

  /** The weighting filter's gamma: 0.92 in Q15. */
  private static final int GAMMA = 30147;

  /** What is added to the coarse energy before a shift is chosen by it. */
  private static final int ENERGY_FLOOR = 1 << 20;

  private final int[] windowed = new int[ScaledSpeech.WINDOW + ORDER];
  private final FirFilter correlator =
      new FirFilter(windowed, FirFilter.offsets(0, 1, ScaledSpeech.WINDOW), 0);
  private final int[] autocorrelation = new int[ORDER + 1];
  private final Levinson levinson = Levinson.wideband(ORDER);
  private final IspRoots roots = new IspRoots();
  private final IspConverter converter = new IspConverter();
  private final int[] isp = Immittances.homeIsp();
  private final int[] previousIsp = new int[ORDER];
  private final int[] isf = new int[ORDER];
  private final int[][] filters = new int[SUBFRAMES][ORDER + 1];
  private final int[][] weighted = new int[SUBFRAMES][ORDER + 1];

  void analyze(ScaledSpeech speech) {
    autocorrelate(speech.samples());
    levinson.solve(autocorrelation, filters[0]);
    System.arraycopy(isp, 0, previousIsp, 0, ORDER);
    if (!roots.find(filters[0], isp)) {
      System.arraycopy(previousIsp, 0, isp, 0, ORDER);
    }
    Immittances.toIsf(isp, isf);
    converter.interpolate(previousIsp, isp, filters);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      IspConverter.weigh(filters[subframe], GAMMA, weighted[subframe]);
    }
  }

  int[] isf() {
    return isf;
  }

  /** Returns a subframe's A(z). */
  int[] filter(int subframe) {
    return filters[subframe];
  }

  /** Returns a subframe's A(z/gamma). */
  int[] weighted(int subframe) {
    return weighted[subframe];
  }

  private void autocorrelate(int[] samples) {
    int length = ScaledSpeech.WINDOW;
    for (int n = 0; n < length; n++) {
      windowed[n] = (samples[n] * WINDOW[n] + 0x4000) >> 15;
    }
    int coarse = clip32(ENERGY_FLOOR + Blocks.coarseSquares(windowed, 0, length));
    Blocks.rescale(windowed, 0, length, Math.min((headroom32(coarse) >> 1) - 4, 0));
    long squares = Blocks.squares(windowed, 0, length);
    correlator.apply(squares < Blocks.SAFE_SUM, 0, windowed, 1, autocorrelation, 1, ORDER);
    int energy = Blocks.energy(squares);
    int shift = headroom32(energy);
    autocorrelation[0] = (energy << shift) & ~1;
    for (int lag = 1; lag <= ORDER; lag++) {
      int weight = DoublePrecision.join(LAG_WINDOW_HIGH[lag - 1], LAG_WINDOW_LOW[lag - 1]);
      autocorrelation[lag] = Unlimited.times32(autocorrelation[lag] << (shift + 1), weight);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    levinson.exchange(state);
    state.values(isp);
  }
}
