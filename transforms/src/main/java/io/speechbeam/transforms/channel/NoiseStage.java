package io.speechbeam.transforms.channel;

import java.util.function.DoubleSupplier;

/**
 * Adds noise whose power is a number of decibels below the active speech level. The power is that
 * of the very stretch of noise that the recording gets, so the ratio holds for short ones too.
 */
record NoiseStage(String name, double snr, Noise noise) implements Stage {
  @Override
  public Step start(Setting setting) {
    long seed = setting.nextSeed("noise");
    long length = setting.talker().length();
    DoubleSupplier trial = noise.start(seed, setting.rate);
    double energy = 0;
    for (long i = 0; i < length; i++) {
      double sample = trial.getAsDouble();
      energy += sample * sample;
    }
    double wanted = setting.speechAmplitude() / Setting.ratio(snr);
    double gain = energy == 0 ? 0 : wanted / Math.sqrt(energy / length);
    DoubleSupplier samples = noise.start(seed, setting.rate);
    return pcm -> {
      for (int i = 0; i < setting.frameSamples(); i++) {
        pcm[i] = setting.toSample(pcm[i] + gain * samples.getAsDouble());
      }
    };
  }
}
