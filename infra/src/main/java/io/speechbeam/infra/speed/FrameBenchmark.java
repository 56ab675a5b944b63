package io.speechbeam.infra.speed;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.Frame;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time and the allocation of one frame of real speech, once the JVM has compiled the codec. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 7)
public class FrameBenchmark {
  private static final int FRAMES = 3000;

  @Param({"AMR", "EFR", "HR", "FR"})
  public Codec codec;

  private final short[][] speech = new short[FRAMES][Frame.SAMPLES];
  private final Frame[] frames = new Frame[FRAMES];
  private final Frame frame = new Frame();
  private final short[] pcm = new short[Frame.SAMPLES];
  private Encoder encoder;
  private Decoder decoder;
  private int next;

  /** Encodes a minute of speech for the decoder. */
  @Setup
  public void prepare() throws IOException {
    encoder = codec.newEncoder();
    decoder = codec.newDecoder();
    short[] all = Corpus.speech(FRAMES * Frame.SAMPLES / Codec.SAMPLE_RATE);
    for (int i = 0; i < FRAMES; i++) {
      System.arraycopy(all, i * Frame.SAMPLES, speech[i], 0, Frame.SAMPLES);
      frames[i] = new Frame();
      encoder.encode(speech[i], frames[i]);
    }
  }

  /** Encodes the next frame. */
  @Benchmark
  public boolean encode() {
    next = (next + 1) % FRAMES;
    return encoder.encode(speech[next], frame);
  }

  /** Decodes the next frame. */
  @Benchmark
  public boolean decode() {
    next = (next + 1) % FRAMES;
    return decoder.decode(frames[next], pcm);
  }
}
