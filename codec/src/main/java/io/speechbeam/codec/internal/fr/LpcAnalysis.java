package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.Schur;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.VselpKernels;

/** Finds a frame's coded log-area ratios (GSM 06.10 clauses 5.2.4 to 5.2.7). */
final class LpcAnalysis {
  private static final VselpKernels KERNELS = Kernels.active().vselp();

  /** The frame in 12 bits, followed by zeros. */
  private final int[] scaled = new int[Frame.SAMPLES + ORDER];

  private final int[] correlation = new int[ORDER + 1];
  private final Schur schur = new Schur();

  /** Sets the first eight values. The signal loses the low bits that scaling rounds away. */
  void analyze(int[] signal, short[] values) {
    scale(signal);
    // Samples are now within 2^11, so each sum is within 160 * 2^22, which is under 2^30.
    for (int lag = 0; lag <= ORDER; lag++) {
      correlation[lag] = KERNELS.dot(scaled, 0, scaled, lag, Frame.SAMPLES);
    }
    int[] reflection = schur.solve(correlation, /* zeroOverZeroIsOne= */ false);
    for (int i = 0; i < ORDER; i++) {
      values[i] = (short) LogAreaRatios.encode(i, reflection[i]);
    }
  }

  private void scale(int[] signal) {
    int peak = Peaks.of(signal, 0, Frame.SAMPLES);
    int shift = peak == 0 ? 0 : Math.max(0, 4 - headroom16(peak));
    int half = 1 << shift >> 1;
    for (int i = 0; i < Frame.SAMPLES; i++) {
      int value = (signal[i] + half) >> shift;
      scaled[i] = value;
      // The standard's shift does not saturate: a sample rounded up to 2^15 changes sign.
      signal[i] = value << shift << 16 >> 16;
    }
  }
}
