package io.speechbeam.transforms.quality;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Output;
import io.speechbeam.transforms.quality.internal.Comparison;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.quality.internal.signal.WavFiles;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The worst six seconds of a recording's first two minutes, before and after a condition. */
public final class Excerpt {
  private static final int LENGTH = 6 * Codec.SAMPLE_RATE;

  /** How many seconds of a recording are searched. */
  static final int SEARCHED = 120;

  private final double start;
  private final Clip original;
  private final Clip degraded;

  /** A few seconds of audio. */
  public static final class Clip {
    private final int rate;
    private final short[] samples;
    private final byte[] wav;

    private Clip(Signal whole, Span span) throws IOException {
      rate = whole.rate();
      Signal signal = whole.joined(List.of(span.times(rate / Codec.SAMPLE_RATE)));
      samples = new short[(int) signal.length()];
      signal.read(0, samples, samples.length);
      try (SeekableInMemoryByteChannel file = new SeekableInMemoryByteChannel()) {
        WavFiles.write(signal, Output.of(file));
        wav = Arrays.copyOf(file.array(), (int) file.size());
      }
    }

    /** Returns the samples in a second. */
    public int rate() {
      return rate;
    }

    /** Returns the samples. */
    public short[] samples() {
      return samples.clone();
    }

    /** Returns the bytes of a WAV file. */
    public byte[] toWav() {
      return wav.clone();
    }
  }

  /** Picks by ESTOI from two aligned recordings, which begin so many samples into the input. */
  Excerpt(Speech before, Speech after, long origin) throws IOException {
    Span searched =
        new Span(0, Math.min(after.narrow().length(), (long) SEARCHED * Codec.SAMPLE_RATE));
    Span worst = new Span(0, LENGTH).within(searched);
    double lowest = Double.POSITIVE_INFINITY;
    for (long at = 0; at == 0 || at + LENGTH / 2 <= searched.end(); at += LENGTH) {
      List<Span> span = List.of(new Span(at, at + LENGTH).within(searched));
      Scores scores =
          Comparison.of(
              before.narrow().joined(span),
              new Span(0, span.get(0).length()),
              after.narrow().joined(span));
      if (scores.isScorable() && scores.get(Measure.ESTOI) < lowest) {
        lowest = scores.get(Measure.ESTOI);
        worst = span.get(0);
      }
    }
    start = (double) (origin + worst.start()) / Codec.SAMPLE_RATE;
    original = new Clip(after.wide() == null ? before.narrow() : before.fullBand(), worst);
    degraded = new Clip(after.fullBand(), worst);
  }

  /** Returns how many seconds into the recording it starts. */
  public double start() {
    return start;
  }

  /** Returns the audio that went into the condition. */
  public Clip original() {
    return original;
  }

  /** Returns what came out, aligned with that and at the same rate. */
  public Clip degraded() {
    return degraded;
  }
}
