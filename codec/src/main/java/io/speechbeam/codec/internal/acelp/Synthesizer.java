package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Turns a frame's excitation into speech at half scale, and post-filters it. */
public final class Synthesizer implements StreamState {
  private final int[][] filters = new int[SUBFRAMES][ORDER + 1];
  private final int[] speech = new int[ORDER + Frame.SAMPLES];
  private final PostFilter postFilter;

  /** Makes a silent synthesizer. */
  public Synthesizer(GainControl gainControl, OutputStage output) {
    this.postFilter = new PostFilter(gainControl, output);
  }

  /** Returns the filters of the frame's subframes, for the decoder to fill. */
  public int[][] filters() {
    return filters;
  }

  /** Synthesizes a subframe with its own filter, and returns whether anything saturated. */
  public boolean synthesize(int subframe, int[] excitation) {
    return synthesize(subframe, excitation, filters[subframe]);
  }

  /** Synthesizes a subframe with another filter, and returns whether anything saturated. */
  public boolean synthesize(int subframe, int[] excitation, int[] filter) {
    return LpFilters.synthesize(filter, excitation, 0, speech, start(subframe), SUBFRAME);
  }

  /** Returns twice the sum of the squares of the frame's four subframes, limited to 32 bits. */
  public int energy() {
    int energy = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      energy = sum32(energy, Subframes.energy(speech, start(subframe)));
    }
    return energy;
  }

  /** Ends the frame, and writes its 160 post-filtered samples. */
  public void finish(PostFilter.Strength strength, short[] pcm) {
    postFilter.apply(strength, filters, speech, pcm);
    System.arraycopy(speech, Frame.SAMPLES, speech, 0, ORDER);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(speech, 0, ORDER);
    postFilter.exchange(state);
  }

  private static int start(int subframe) {
    return ORDER + subframe * SUBFRAME;
  }
}
