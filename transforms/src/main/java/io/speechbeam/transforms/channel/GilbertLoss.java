package io.speechbeam.transforms.channel;

import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Gilbert's two-state model: every frame is erased in the bad state and none in the good one.
 *
 * @param enter the chance that an erasure follows a frame that arrived
 * @param stay the chance that an erasure follows an erasure
 */
record GilbertLoss(double rate, double enter, double stay) implements Erasures {
  static GilbertLoss independent(double rate) {
    return new GilbertLoss(rate, rate, rate);
  }

  /** Bursts have at least one frame between them, so the rate is at most burst / (burst + 1). */
  static GilbertLoss inBursts(double rate, double meanBurst) {
    return new GilbertLoss(rate, rate / (1 - rate) / meanBurst, 1 - 1 / meanBurst);
  }

  @Override
  public BooleanSupplier start(long seed) {
    Random random = new Random(seed); // Its sequence is the same on every JVM.
    return new BooleanSupplier() {
      /** Starting from the long-run rate gives short files that rate too. */
      private double chance = rate;

      @Override
      public boolean getAsBoolean() {
        boolean erased = random.nextDouble() < chance;
        chance = erased ? stay : enter;
        return erased;
      }
    };
  }
}
