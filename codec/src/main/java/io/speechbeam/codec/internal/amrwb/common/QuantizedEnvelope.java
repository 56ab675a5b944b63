package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * The spectrum as the decoder knows it, which the encoder tracks too: ISFs predicted from the last
 * frame's residual, and the filters that are interpolated between frames (G.722.2 clause 5.2.5).
 */
public final class QuantizedEnvelope implements StreamState {
  /** The Q15 share of the last residual in the prediction: a third. */
  private static final int PREDICTION = 10923;

  private final IspConverter converter = new IspConverter();
  private final int[] residual = new int[ORDER];
  private final int[] entries = new int[ORDER];
  private final int[] isf = Immittances.homeIsf();
  private final int[] previousIsf = new int[ORDER];
  private final int[] isp = new int[ORDER];
  private final int[] previousIsp = new int[ORDER];
  private final int[][] filters = new int[SUBFRAMES][ORDER + 1];
  private boolean startsSpeech = true;

  /** Makes an envelope in its home state. */
  public QuantizedEnvelope() {}

  /** Returns the ISFs of the last frame that was taken. */
  public int[] isf() {
    return isf;
  }

  /** Returns the ISFs of the frame before that. */
  public int[] previousIsf() {
    return previousIsf;
  }

  /** Returns a subframe's Q12 filter A(z). */
  public int[] filter(int subframe) {
    return filters[subframe];
  }

  /** Returns what the past predicts for an element of the next frame, apart from its mean. */
  public int prediction(int element) {
    return (PREDICTION * residual[element]) >> 15;
  }

  /** Writes the ISFs for the indexes that start at {@code from}, before they are spread. */
  public void decode(IsfCodebook codebook, short[] values, int from, int[] output) {
    codebook.sum(values, from, entries);
    for (int i = 0; i < ORDER; i++) {
      output[i] = entries[i] + codebook.mean(i) + prediction(i);
      residual[i] = entries[i];
    }
  }

  /** Takes half of what concealed ISFs add to an assumed mean and the prediction as residual. */
  public void assume(int[] concealed, int[] mean) {
    for (int i = 0; i < ORDER; i++) {
      residual[i] = (concealed[i] - mean[i] - prediction(i)) >> 1;
    }
  }

  /** Steps to a speech frame with these ISFs. */
  public void advance(int[] next) {
    System.arraycopy(isf, 0, previousIsf, 0, ORDER);
    System.arraycopy(next, 0, isf, 0, ORDER);
    Immittances.spread(isf);
    System.arraycopy(isp, 0, previousIsp, 0, ORDER);
    Immittances.toIsp(isf, isp);
    converter.interpolate(startsSpeech ? isp : previousIsp, isp, filters);
    startsSpeech = false;
  }

  /** Steps to a frame of comfort noise with these ISFs. Its one filter is left to the caller. */
  public void pause(int[] next) {
    System.arraycopy(next, 0, isf, 0, ORDER);
    Arrays.fill(residual, 0);
    startsSpeech = true;
  }

  /** Returns how little the last speech frame's spectrum moved, from 0 to 1 in Q15 (clause 6.1). */
  public int stability() {
    int change = scale32(Immittances.distance(isf, previousIsf, ORDER - 1), 8) >> 16;
    // 1.25 less 0.8 times the change, in Q14.
    return Math.max(clip16(2 * (20480 - times(change, 26214))), 0);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(residual);
    state.values(isf);
    startsSpeech = state.flag(startsSpeech);
    Immittances.toIsp(isf, isp);
  }
}
