package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The first minute of a file of noise, which is as much as travels well in a job's graph. Each
 * recording starts at a random place in it, and repeats it as needed.
 */
final class RecordedNoise implements Noise {
  private static final long serialVersionUID = 1;
  private static final int SECONDS = 60;

  private final short[] narrow;
  private final short[] wide;

  private RecordedNoise(short[] narrow, short[] wide) {
    this.narrow = narrow;
    this.wide = wide;
  }

  /** Reads a file in any format, or throws {@link IllegalArgumentException} if it is silent. */
  static RecordedNoise read(String name, Condition.PatternFiles files) throws IOException {
    short[] narrow = read(name, files, Codec.SAMPLE_RATE);
    if (IntStream.range(0, narrow.length).allMatch(i -> narrow[i] == narrow[0])) {
      throw new IllegalArgumentException("it is silent");
    }
    return new RecordedNoise(narrow, read(name, files, Codec.WIDE_SAMPLE_RATE));
  }

  private static short[] read(String name, Condition.PatternFiles files, int rate)
      throws IOException {
    ShortBuffer samples = ShortBuffer.allocate(SECONDS * rate);
    try (InputStream file = files.open(name);
        Input input = Input.of(name, file)) {
      ReadOptions options = ReadOptions.defaults().withLinearRate(rate);
      FrameReader reader = Formats.builtIn().open(input, options).streams().get(0).read();
      Transcoder decoder =
          new Transcoder(Codec.PCM, EncoderSettings.defaults().withOutputRate(rate));
      for (Frame frame = new Frame(); samples.hasRemaining() && reader.read(frame); ) {
        Frame pcm = decoder.process(frame);
        samples.put(pcm.values(), 0, Math.min(pcm.size(), samples.remaining()));
      }
    }
    return Arrays.copyOf(samples.array(), samples.position());
  }

  @Override
  public DoubleSupplier start(long seed, int rate) {
    short[] samples = rate == Codec.SAMPLE_RATE ? narrow : wide;
    return new DoubleSupplier() {
      private int position = (int) (new Random(seed).nextDouble() * samples.length);

      @Override
      public double getAsDouble() {
        position = (position + 1) % samples.length;
        return samples[position];
      }
    };
  }

  @Override
  public String toString() {
    return narrow.length + " samples, " + Arrays.hashCode(wide);
  }
}
