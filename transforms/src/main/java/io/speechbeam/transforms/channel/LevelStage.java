package io.speechbeam.transforms.channel;

/** Scales the speech, and any noise that is on it by now, to an active speech level in dBov. */
record LevelStage(String name, double dbov) implements Stage {
  @Override
  public Step start(Setting setting) {
    double gain = Setting.amplitude(dbov) / setting.speechAmplitude();
    setting.gain *= gain;
    return pcm -> {
      for (int i = 0; i < setting.frameSamples(); i++) {
        pcm[i] = setting.toSample(gain * pcm[i]);
      }
    };
  }
}
