package io.speechbeam.transforms.channel;

import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Gilbert's two-state model: every frame or bit is hit in the bad state and none in the good one.
 *
 * @param enter the chance that a hit follows one that was spared
 * @param stay the chance that a hit follows a hit
 */
record GilbertErrors(double rate, double enter, double stay) implements Errors {
  static GilbertErrors independent(double rate) {
    return new GilbertErrors(rate, rate, rate);
  }

  /** Bursts have at least one frame between them, so the rate is at most burst / (burst + 1). */
  static GilbertErrors inBursts(double rate, double meanBurst) {
    return new GilbertErrors(rate, rate / (1 - rate) / meanBurst, 1 - 1 / meanBurst);
  }

  @Override
  public BooleanSupplier start(long seed) {
    Random random = new Random(seed); // Its sequence is the same on every JVM.
    return new BooleanSupplier() {
      /** Starting from the long-run rate gives short files that rate too. */
      private double chance = rate;

      @Override
      public boolean getAsBoolean() {
        boolean hit = random.nextDouble() < chance;
        chance = hit ? stay : enter;
        return hit;
      }
    };
  }
}
