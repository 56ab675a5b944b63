package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.FixedPoint;
import io.speechbeam.codec.internal.resample.Resampler;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;

/** Makes frames at 8 or 16 kHz of audio at any rate, rounding to 16 bits without dither. */
public final class PcmFrames implements FrameReader {
  private final SampleSource source;
  private final Codec codec;
  private final float[] samples;

  /** Reads audio of this rate, and resamples it as the options ask. */
  public PcmFrames(SampleSource source, int rate, ReadOptions options) {
    this.codec = codec(rate, options);
    this.source =
        rate == codec.sampleRate() ? source : new Resampler(source, rate, codec.sampleRate());
    this.samples = new float[codec.frameSamples()];
  }

  /** Returns a rate that can be resampled, or refuses the file. */
  public static int checkedRate(Input input, long rate) throws FormatException {
    if (rate < Resampler.MIN_RATE || rate > Resampler.MAX_RATE) {
      throw input.refusal(
          "its sample rate is "
              + rate
              + " Hz; the limits are "
              + Resampler.MIN_RATE
              + " and "
              + Resampler.MAX_RATE);
    }
    return (int) rate;
  }

  /** Returns the codec of the frames. Audio at 8 kHz stays so, and is raised after decoding. */
  public static Codec codec(int rate, ReadOptions options) {
    boolean wide = options.linearRate() == Codec.WIDE_SAMPLE_RATE && rate != Codec.SAMPLE_RATE;
    return wide ? Codec.PCM_WB : Codec.PCM;
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    int count = 0;
    for (int part = 1; part > 0 && count < samples.length; count += part) {
      part = source.read(samples, count, samples.length - count);
    }
    short[] values = frame.set(codec, FrameType.SPEECH, count).values();
    for (int i = 0; i < count; i++) {
      values[i] = (short) FixedPoint.clip16(Math.round(samples[i]));
    }
    return count > 0;
  }
}
