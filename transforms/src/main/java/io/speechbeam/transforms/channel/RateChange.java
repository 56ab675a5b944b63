package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.Transcoder;

/** Goes between 8 and 16 kHz, as transcoding does. A wideband condition implies these stages. */
record RateChange(int outputRate) implements Stage {
  @Override
  public String name() {
    return "";
  }

  @Override
  public Step start(Setting setting) {
    Codec source = outputRate == Codec.SAMPLE_RATE ? Codec.PCM_WB : Codec.PCM;
    Transcoder chain =
        new Transcoder(Codec.PCM, EncoderSettings.defaults().withOutputRate(outputRate));
    Frame frame = new Frame().set(source, FrameType.SPEECH, source.frameSamples());
    return pcm -> {
      System.arraycopy(pcm, 0, frame.values(), 0, frame.size());
      Frame changed = chain.process(frame);
      System.arraycopy(changed.values(), 0, pcm, 0, changed.size());
    };
  }
}
