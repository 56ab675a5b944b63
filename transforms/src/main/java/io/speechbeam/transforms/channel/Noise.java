package io.speechbeam.transforms.channel;

import java.io.Serializable;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** A source of background noise, at any level. */
interface Noise extends Serializable {
  /** Starts the noise: each call of the result gives the next sample. */
  DoubleSupplier start(long seed, int rate);

  /** Gaussian noise of several spectra. */
  enum BuiltIn implements Noise {
    /** Equal power in every hertz. */
    WHITE,
    /** Equal power in every octave from 30 Hz up. */
    PINK,
    /** Like the long-term spectrum of speech: strongest from 100 to 500 Hz. */
    SPEECH;

    @Override
    public DoubleSupplier start(long seed, int rate) {
      Random random = new Random(seed); // Its sequence is the same on every JVM.
      DoubleUnaryOperator shape =
          switch (this) {
            case WHITE -> DoubleUnaryOperator.identity();
            case PINK -> pink(rate);
            case SPEECH -> Biquad.shelf(100, 0, rate).andThen(Biquad.shelf(500, rate, rate));
          };
      return () -> shape.applyAsDouble(random.nextGaussian());
    }

    /** Falling 6 dB in every other octave comes to 3 dB in each. */
    private static DoubleUnaryOperator pink(int rate) {
      DoubleUnaryOperator filter = DoubleUnaryOperator.identity();
      for (int hertz = 30; hertz < rate; hertz *= 4) {
        filter = filter.andThen(Biquad.shelf(hertz, 2 * hertz, rate));
      }
      return filter;
    }
  }
}
