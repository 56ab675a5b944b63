package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * The short-term filters and the expected excitation amplitude of each subframe, from those of the
 * previous and the current frame (TS 46.020 clause 4.1.6). Filter 0 is A(z); the others are derived
 * from it by the owner, and interpolated along with it.
 */
final class SoftInterpolation implements StreamState {
  /** The share of the current frame in the first three subframes, Q15. */
  private static final int[] SHARES = {0x2666, 0x4F5C, 0x75C3};

  private final LpcConverter converter = new LpcConverter();
  private Spectrum previous;
  private Spectrum current;

  private final Spectrum[] blends = new Spectrum[SHARES.length];
  private final Spectrum[] chosen = new Spectrum[SUBFRAMES];
  private int previousAmplitude;
  private int amplitude;

  SoftInterpolation(int filters) {
    previous = new Spectrum(filters);
    current = new Spectrum(filters);
    for (int i = 0; i < blends.length; i++) {
      blends[i] = new Spectrum(filters);
    }
  }

  /**
   * Moves on to a frame, and holds the filters of the last one if its own are the same or do not
   * fit Q11.
   *
   * @return whether the owner must now derive the other {@link #frameFilter}s
   */
  boolean startFrame(int[] reflection, int frameAmplitude) {
    Spectrum spare = previous;
    previous = current;
    current = spare;
    previousAmplitude = amplitude;
    amplitude = frameAmplitude;
    if (Arrays.equals(reflection, previous.reflection)
        || !converter.toDirect(reflection, current.filters[0])) {
      current.copyFrom(previous);
      return false;
    }
    System.arraycopy(reflection, 0, current.reflection, 0, ORDER);
    current.residualFactor = LpcConverter.residualFactor(reflection);
    return true;
  }

  int[] frameFilter(int filter) {
    return current.filters[filter];
  }

  int[] frameReflection() {
    return current.reflection;
  }

  int frameAmplitude() {
    return amplitude;
  }

  /** Chooses the subframes' filters, with or without interpolation. */
  void select(boolean interpolate) {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      if (interpolate && subframe < SHARES.length && blend(SHARES[subframe], blends[subframe])) {
        chosen[subframe] = blends[subframe];
      } else {
        chosen[subframe] = subframe == 0 ? previous : current;
      }
    }
  }

  int[] filter(int subframe, int filter) {
    return chosen[subframe].filters[filter];
  }

  /** Returns A(z) as it is without interpolation. */
  int[] plainFilter(int subframe) {
    return (subframe == 0 ? previous : current).filters[0];
  }

  /** Returns the {@link Normalized} square root of RS, the energy expected of the excitation. */
  int excitationAmplitude(int subframe) {
    int factor = chosen[subframe].residualFactor;
    int product = 2 * (subframe == 0 ? previousAmplitude : amplitude) * Normalized.mantissa(factor);
    return Normalized.shifted(Normalized.normalize(product), Normalized.shift(factor));
  }

  /** Returns whether the blend is stable. The shares add up to one, so that nothing saturates. */
  private boolean blend(int share, Spectrum blend) {
    for (int filter = 0; filter < blend.filters.length; filter++) {
      int[] from = previous.filters[filter];
      int[] to = current.filters[filter];
      int[] between = blend.filters[filter];
      for (int i = 0; i < ORDER; i++) {
        between[i] = from[i] + (((to[i] - from[i]) * share + 0x4000) >> 15);
      }
    }
    boolean stable = converter.toReflectionIfStable(blend.filters[0], blend.reflection);
    blend.residualFactor = LpcConverter.residualFactor(blend.reflection);
    return stable;
  }

  @Override
  public void exchange(StateExchange state) {
    amplitude = state.value(amplitude);
    state.values(current.reflection);
    for (int[] filter : current.filters) {
      state.values(filter);
    }
    current.residualFactor = LpcConverter.residualFactor(current.reflection);
  }

  private static final class Spectrum {
    final int[] reflection = new int[ORDER];
    final int[][] filters;
    int residualFactor = LpcConverter.residualFactor(reflection);

    Spectrum(int filterCount) {
      filters = new int[filterCount][ORDER];
    }

    void copyFrom(Spectrum other) {
      System.arraycopy(other.reflection, 0, reflection, 0, ORDER);
      for (int i = 0; i < filters.length; i++) {
        System.arraycopy(other.filters[i], 0, filters[i], 0, ORDER);
      }
      residualFactor = other.residualFactor;
    }
  }
}
