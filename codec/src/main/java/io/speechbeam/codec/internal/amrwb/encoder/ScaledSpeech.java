package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.PRE_EMPHASIS;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Biquad;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;
import io.speechbeam.codec.internal.amrwb.common.RateConverter;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import io.speechbeam.codec.internal.kernels.WidebandKernels;
import java.util.Arrays;

/**
 * The input at 12.8 kHz, high-pass filtered and pre-emphasized (G.722.2 clause 5.1).
 *
 * <p>It is halved and then given a <em>scale</em>: as many fractional bits, up to eight, as this
 * frame and the two before it leave room for. The buffer is the LP analysis window: a subframe of
 * the past, the frame to encode, and a subframe ahead. The resampler's delay leaves the last twelve
 * samples unknown, so they are estimated as if silence followed.
 */
final class ScaledSpeech implements StreamState {
  /** The samples in the buffer. */
  static final int WINDOW = FRAME + 2 * SUBFRAME;

  /** Where the frame to encode starts. */
  static final int CURRENT = SUBFRAME;

  private static final int ESTIMATED = 12;

  /** Where the newest frame of input starts. */
  static final int NEWEST = WINDOW - FRAME - ESTIMATED;

  /** The newest and the estimated samples, in whole blocks. */
  private static final int FRESH = FRAME + WidebandKernels.BLOCK;

  private static final int MAX_SCALE = 8;

  private static final FirFilter EMPHASIS =
      new FirFilter(new int[] {1 << 14, -PRE_EMPHASIS / 2}, new int[] {1, 0}, 0);

  private final RateConverter downsampler = RateConverter.down();
  private final Biquad highPass = new Biquad();
  private final InverseLpFilter inverse = new InverseLpFilter();
  private final int[] original = new int[FULL_FRAME];
  private final int[] lowered = new int[FRAME + SUBFRAME];

  /** The high-passed samples, after the last one of the frame before. */
  private final int[] filtered = new int[1 + FRESH];

  private final int[] samples = new int[NEWEST + FRESH];
  private int lastRoom = MAX_SCALE;
  private int earlierRoom = MAX_SCALE;

  private int scale = MAX_SCALE;

  /** Takes the next frame of input, and returns by how much the scale rose. */
  int take(short[] pcm) {
    for (int n = 0; n < FULL_FRAME; n++) {
      original[n] = pcm[n] & Wideband.SAMPLE_MASK;
    }
    downsampler.convert(original, lowered, true);
    filtered[0] = filtered[FRAME];
    highPass.removeHum(lowered, 0, filtered, 1, FRAME, true);
    highPass.removeHum(lowered, FRAME, filtered, 1 + FRAME, ESTIMATED, false);
    int[] emphasized = lowered;
    EMPHASIS.apply(true, 0, filtered, 0, emphasized, 0, FRESH);
    Arrays.fill(emphasized, FRAME + ESTIMATED, FRESH, 0);
    int change = chooseScale(Blocks.peak(emphasized, 0, FRESH) >> 15);
    Blocks.scale(samples, FRAME, change, samples, 0, WINDOW - FRAME);
    Blocks.scale(emphasized, 0, scale - 15, samples, NEWEST, FRESH);
    return change;
  }

  private int chooseScale(int peak) {
    int room = peak == 0 ? MAX_SCALE : Math.max(0, Math.min(headroom16(peak) - 1, MAX_SCALE));
    int change = Math.min(room, Math.min(lastRoom, earlierRoom)) - scale;
    earlierRoom = lastRoom;
    lastRoom = room;
    scale += change;
    return change;
  }

  int[] samples() {
    return samples;
  }

  int scale() {
    return scale;
  }

  /** Returns the newest frame as it came, at 16 kHz. */
  int[] original() {
    return original;
  }

  /** Writes a subframe through an {@link InverseLpFilter}. */
  void filter(int[] a, int subframe, int[] output, int to) {
    inverse.apply(a, samples, CURRENT + subframe * SUBFRAME, output, to, SUBFRAME);
  }

  @Override
  public void exchange(StateExchange state) {
    downsampler.exchange(state);
    highPass.exchange(state);
    state.values(filtered, FRAME, 1);
    state.values(samples, FRAME, NEWEST);
    lastRoom = state.value(lastRoom);
    earlierRoom = state.value(earlierRoom);
    scale = state.value(scale);
  }
}
