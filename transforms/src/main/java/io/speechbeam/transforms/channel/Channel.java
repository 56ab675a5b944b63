package io.speechbeam.transforms.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One recording's way through a {@link Condition}. Not thread-safe. */
public final class Channel {
  private final List<Stage.Step> steps = new ArrayList<>();
  private final List<Hop> hops = new ArrayList<>();
  private final Setting setting;

  Channel(List<Stage> stages, Setting setting) throws IOException {
    this.setting = setting;
    for (Stage stage : stages) {
      Stage.Step step = stage.start(setting);
      steps.add(step);
      if (step instanceof Hop hop) {
        hops.add(hop);
      }
    }
  }

  /**
   * Replaces the next 20 ms by what comes out of the chain, which is {@link Condition#delaySamples}
   * late. They are 160 samples, or 320 if {@link Condition#sampleRate} is 16 kHz. Erased frames are
   * left to each decoder's own concealment.
   */
  public void process(short[] pcm) {
    for (Stage.Step step : steps) {
      step.process(pcm);
    }
  }

  /**
   * Returns the codec bits sent so far, in kbit/s; for a chain, by its narrowest stage. It is 0 if
   * there is no codec.
   */
  public double bitRateKbps() {
    return hops.stream().mapToDouble(Hop::bitRateKbps).min().orElse(0);
  }

  /** Returns the percentage of frames not coded as speech; for a chain, the highest stage's. */
  public double dtxPercent() {
    return 100 * hops.stream().mapToDouble(Hop::dtxShare).max().orElse(0);
  }

  /** Returns the percentage of the frames sent that were erased, compounded over the stages. */
  public double erasurePercent() {
    return compounded(Hop::erasedShare);
  }

  /** Returns the percentage of the bits sent that were flipped, compounded over the stages. */
  public double bitErrorPercent() {
    return compounded(Hop::flippedShare);
  }

  /** Returns the factor by which the {@code level} stages scale the speech. */
  public double gain() {
    return setting.gain;
  }

  /** Returns how many samples noise or a change of level has taken past full scale so far. */
  public long clippedSamples() {
    return setting.clipped;
  }

  private double compounded(ToDoubleFunction<Hop> share) {
    return Condition.compoundedPercent(hops.stream().mapToDouble(share));
  }
}
