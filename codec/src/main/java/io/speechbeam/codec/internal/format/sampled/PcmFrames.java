package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.internal.FixedPoint;
import io.speechbeam.codec.internal.resample.Resampler;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;

/** Makes 8 kHz frames of audio at any rate, rounding to 16 bits without dither. */
final class PcmFrames implements FrameReader {
  private final SampleSource source;
  private final float[] samples = new float[Frame.SAMPLES];

  PcmFrames(SampleSource source, int rate) {
    this.source = rate == Codec.SAMPLE_RATE ? source : new Resampler(source, rate);
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    int count = 0;
    for (int part = 1; part > 0 && count < Frame.SAMPLES; count += part) {
      part = source.read(samples, count, Frame.SAMPLES - count);
    }
    short[] values = frame.set(Codec.PCM, FrameType.SPEECH, count).values();
    for (int i = 0; i < count; i++) {
      values[i] = (short) FixedPoint.clip16(Math.round(samples[i]));
    }
    return count > 0;
  }
}
