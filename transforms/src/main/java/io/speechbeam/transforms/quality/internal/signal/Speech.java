package io.speechbeam.transforms.quality.internal.signal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.Transcoder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A recording in the telephone band and, if it is wideband, at 16 kHz too. The two are in step.
 *
 * @param narrow the samples at 8 kHz
 * @param gain a factor by which it was scaled on purpose, and which the measures undo
 */
public record Speech(Signal narrow, @Nullable Signal wide, double gain) {
  /** Takes a signal at either rate. */
  public static Speech of(Signal signal, double gain, Resources resources) throws IOException {
    return signal.rate() == Codec.SAMPLE_RATE
        ? new Speech(signal, null, gain)
        : new Speech(resampled(signal, Codec.PCM_WB, Codec.PCM, resources), signal, gain);
  }

  /** Returns the samples at the highest rate that there is. */
  public Signal fullBand() {
    return wide == null ? narrow : wide;
  }

  /** Returns the samples at 8 or 16 kHz. Raising the rate adds no upper band. */
  public Signal at(int rate, Resources resources) throws IOException {
    if (rate == Codec.SAMPLE_RATE) {
      return narrow;
    }
    return wide == null ? resampled(narrow, Codec.PCM, Codec.PCM_WB, resources) : wide;
  }

  /** Resamples as transcoding does, but without its delay. */
  private static Signal resampled(Signal source, Codec from, Codec to, Resources resources)
      throws IOException {
    SampleStore target = resources.add(new SampleStore(to.sampleRate()));
    Transcoder chain =
        new Transcoder(to, EncoderSettings.defaults().withOutputRate(to.sampleRate()));
    Frame frame = new Frame().set(from, FrameType.SPEECH, from.frameSamples());
    long length = (source.length() * to.sampleRate() + from.sampleRate() - 1) / from.sampleRate();
    int skipped = Transcoder.RESAMPLING_DELAY * to.sampleRate() / Codec.SAMPLE_RATE;
    for (long at = 0; target.length() < length; at += frame.size(), skipped = 0) {
      source.read(at, frame.values(), frame.size());
      Frame next = chain.process(frame);
      int count = (int) Math.min(next.size() - skipped, length - target.length());
      target.append(next.values(), skipped, count);
    }
    return target;
  }
}
