package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.LsfDecoder;
import io.speechbeam.codec.internal.amr.quantizer.LsfSplitCodebook;

/** Follows a stream's line spectrum in every mode. They all share the predictor's memory. */
final class AmrLsfDecoder extends LsfDecoder {
  /** Makes a speech frame's four filters, and returns how many values describe them. */
  int decode(AmrMode mode, short[] values, boolean bad, int[][] filters) {
    if (mode == AmrMode.MR122) {
      if (bad) {
        concealMatrix(filters);
      } else {
        decodeMatrix(values, filters);
      }
      return 5;
    }
    if (bad) {
      concealSplit();
    } else {
      decodeSplit(mode, values);
    }
    advancePairs();
    converter.interpolate(previousLsp, lsp, filters);
    return 3;
  }

  private void decodeSplit(AmrMode mode, short[] values) {
    LsfSplitCodebook.of(mode).residual(values, 0, lsf);
    for (int i = 0; i < ORDER; i++) {
      int predicted = LsfSplitCodebook.predict(i, residual[i]);
      residual[i] = lsf[i];
      lsf[i] += predicted;
    }
  }

  /** Moves the frequencies 10 % towards their mean. */
  private void concealSplit() {
    for (int i = 0; i < ORDER; i++) {
      lsf[i] = ((lsf[i] * 29491) >> 15) + ((LsfSplitCodebook.MEAN[i] * 3277) >> 15);
      residual[i] = clip16(lsf[i] - LsfSplitCodebook.predict(i, residual[i]));
    }
  }
}
