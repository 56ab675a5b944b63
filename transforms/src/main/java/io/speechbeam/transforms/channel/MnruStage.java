package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * The modulated noise reference unit of ITU-T P.810: speech plus the product of that speech and
 * Gaussian noise, {@code q} decibels lower.
 *
 * <p>P.810 limits the sum to 3400 Hz, or 7000 Hz for wideband. Here only the noise is limited, as
 * the measures would count a filter on the speech as more noise. The gain is found by a trial on
 * the recording, since a few loud vowels decide a short one's ratio.
 */
record MnruStage(String name, double q) implements Stage {
  @Override
  public Step start(Setting setting) throws IOException {
    long seed = setting.nextSeed("mnru");
    Condition.Talker talker = setting.talker();
    DoubleUnaryOperator trial = modulator(seed, setting.rate);
    short[] block = new short[setting.frameSamples()];
    double speech = 0;
    double noise = Double.MIN_NORMAL;
    for (long at = 0; at < talker.length(); at += block.length) {
      talker.read(at, block, block.length);
      for (double sample : block) {
        double product = trial.applyAsDouble(sample);
        speech += sample * sample;
        noise += product * product;
      }
    }
    double gain = Math.sqrt(speech / noise) / Setting.ratio(q);
    DoubleUnaryOperator modulator = modulator(seed, setting.rate);
    return pcm -> {
      for (int i = 0; i < setting.frameSamples(); i++) {
        pcm[i] = setting.toSample(pcm[i] + gain * modulator.applyAsDouble(pcm[i]));
      }
    };
  }

  private static DoubleUnaryOperator modulator(long seed, int rate) {
    Random random = new Random(seed);
    DoubleUnaryOperator lowPass = Biquad.lowPass(rate == Codec.SAMPLE_RATE ? 3400 : 7000, rate);
    return sample -> lowPass.applyAsDouble(sample * random.nextGaussian());
  }
}
