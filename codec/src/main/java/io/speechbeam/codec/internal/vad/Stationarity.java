package io.speechbeam.codec.internal.vad;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * Compares the spectrum of the last four frames with that of the four before them (GSM 06.82
 * clauses 5.2.2 to 5.2.4). The later frames are passed through the filter that whitens the earlier
 * ones. If the share of their energy that passes hardly changes from frame to frame, the signal is
 * stationary.
 */
final class Stationarity implements StreamState {
  private static final int LAGS = InverseFilter.ORDER + 1;

  private final VadProfile profile;

  /** The autocorrelations of the three frames before this one, as a ring. */
  private final int[][] frames = new int[3][LAGS];

  /** The last four sums of four frames, as a ring: the oldest is that of the earlier frames. */
  private final int[][] averages = new int[4][LAGS];

  private int position;
  private int lastDistortion;

  private final InverseFilter earlier = new InverseFilter();

  /** What the standard compares in place of frames that have no energy. */
  private final int[] silence = new int[LAGS];

  Stationarity(VadProfile profile) {
    this.profile = profile;
    Arrays.fill(silence, Integer.MAX_VALUE);
  }

  /** Returns the filter that whitens the earlier four frames of the last {@link #update}. */
  InverseFilter earlierFilter() {
    return earlier;
  }

  /** Takes a frame's autocorrelation, and returns whether the spectrum is steady. */
  boolean update(int[] autocorrelation, int exponent) {
    int[] average = averages[position % averages.length];
    earlier.fit(average, profile.zeroOverZeroIsOne());
    for (int lag = 0; lag < LAGS; lag++) {
      int value = scale32(autocorrelation[lag], exponent - profile.averagingShift());
      average[lag] = sum32(sum32(sum32(value, frames[0][lag]), frames[1][lag]), frames[2][lag]);
      frames[position % frames.length][lag] = value;
    }
    position = (position + 1) % (frames.length * averages.length);

    int distortion = distortion(average[0] == 0 ? silence : average);
    long change = Math.abs((long) distortion - lastDistortion);
    lastDistortion = distortion;
    return change < profile.stationaryBelow();
  }

  /** Returns the share of the energy that passes the earlier filter, in Q16. */
  private int distortion(int[] average) {
    // Lags of 13 bits leave room for their weighted sum.
    int exponent = headroom32(average[0]) - 3;
    int weighted = earlier.weighLags(average, exponent);
    int magnitude = magnitude32(weighted);
    int headroom = headroom32(magnitude);
    int numerator = magnitude << headroom >> 16;
    int energy = scale32(average[0], exponent) >> 16 << 3;
    // Both are normalized, so their Q15 quotient is below 2; 0x8000 is its whole part.
    int quotient =
        numerator <= energy
            ? fraction(numerator, energy)
            : 0x8000 + fraction(numerator - energy, energy);
    int share = (weighted < 0 ? -quotient : quotient) << 15 >> headroom;
    // Lag 0 over itself is 1, and adds just its weight.
    return sum32(share, earlier.centre() << 11) >> earlier.shift();
  }

  @Override
  public void exchange(StateExchange state) {
    for (int[] frame : frames) {
      state.values(frame);
    }
    for (int[] average : averages) {
      state.values(average);
    }
    position = state.value(position);
    lastDistortion = state.value(lastDistortion);
  }
}
