package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import java.util.Arrays;

/** Finds by how much a synthesis filter amplifies white noise. It holds scratch space only. */
final class PredictionGain {
  private final int[] reflections = new int[ORDER];
  private final int[] higher = new int[ORDER];
  private final int[] lower = new int[ORDER];

  /** Returns the base-2 logarithm of the gain in Q12. An unstable filter counts as flat. */
  int log2(int[] filter) {
    if (!stepDown(filter)) {
      Arrays.fill(reflections, 0);
    }
    int error = Short.MAX_VALUE;
    for (int reflection : reflections) {
      error = (error * (Short.MAX_VALUE - ((reflection * reflection) >> 15))) >> 15;
    }
    int log = AcelpMath.log2(error);
    return clip16(-clip16(((log >> 15) - 15) << 12) - ((log & 0x7FFF) >> 3)) >> 1;
  }

  /** Runs Levinson's recursion backwards, and returns whether it got to the end. */
  private boolean stepDown(int[] filter) {
    System.arraycopy(filter, 1, higher, 0, ORDER);
    for (int order = ORDER - 1; order >= 0; order--) {
      if (Math.abs(higher[order]) >= 4096) {
        return false;
      }
      int reflection = higher[order] << 3;
      reflections[order] = reflection;
      int remainder = Integer.MAX_VALUE - 2 * reflection * reflection;
      int shift = headroom32(remainder);
      int inverse = fraction(16384, roundHigh(remainder << shift));
      for (int i = 0; i < order; i++) {
        int term = roundHigh(subtractProduct(higher[i] << 16, reflection, higher[order - 1 - i]));
        lower[i] = (((2 * inverse * term) >> (14 - shift)) + 1) >> 1;
        if (Math.abs(lower[i]) > Short.MAX_VALUE) {
          return false;
        }
      }
      System.arraycopy(lower, 0, higher, 0, order);
    }
    return true;
  }
}
