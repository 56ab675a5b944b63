package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.g729.G729Frames.HALF;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.LineSpectrum;

/** The four things by which the voice detector tells a half from the background (B.3.1). */
final class HalfFeatures implements StreamState {
  /** The autocorrelation of a filter that passes the band below 1 kHz, in Q15. */
  private static final int[] LOW_BAND = Tables.ints("g729/vad-low-band");

  /** log10(2) in Q15. */
  private static final int BELS_IN_OCTAVE = 9864;

  /** log10(240), for the window's length, in Q11. */
  private static final int WINDOW_BELS = 4875;

  /** 1/80 in Q15. */
  private static final int CROSSING = 410;

  // In Q11 bels, so that 1 dB is 205.
  int energy;
  int lowEnergy;

  /** The share of samples whose sign is not that of the one before, Q15. */
  int crossings;

  /** In Q15 of the sampling rate. */
  final int[] lsf = new int[ORDER];

  void measure(int[] speech, WindowedAutocorrelation autocorrelation, int[] lsp) {
    int[] r = autocorrelation.values;
    int low = 0;
    for (int lag = 1; lag < LOW_BAND.length; lag++) {
      low += 2 * (r[lag] >> 16) * LOW_BAND[lag];
    }
    energy = bels(r[0], autocorrelation.shift());
    lowEnergy = bels(addProduct(scale32(low, 1), r[0] >> 16, LOW_BAND[0]), autocorrelation.shift());
    int count = 0;
    for (int n = G729Encoder.START; n < G729Encoder.START + HALF; n++) {
      count += (speech[n] * speech[n + 1]) >>> 31;
    }
    crossings = clip16(count * CROSSING);
    LineSpectrum.toLsf(lsp, lsf);
  }

  /** Returns the sum of the squared differences of the frequencies, in Q15. */
  int spectralDistance(HalfFeatures other) {
    int sum = 0;
    for (int i = 0; i < ORDER; i++) {
      int difference = clip16(lsf[i] - other.lsf[i]);
      sum = addProduct(sum, difference, difference);
    }
    return sum >> 16;
  }

  private static int bels(int doubledSum, int shift) {
    long octaves = AcelpMath.log2(doubledSum) - ((shift + 1L) << 15);
    return clip16(clip16((int) ((octaves * BELS_IN_OCTAVE) >> 19)) - WINDOW_BELS);
  }

  @Override
  public void exchange(StateExchange state) {
    energy = state.value(energy);
    lowEnergy = state.value(lowEnergy);
    crossings = state.value(crossings);
    state.values(lsf);
  }
}
