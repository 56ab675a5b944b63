package io.speechbeam.codec.internal.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.testing.Signals;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A kernel that needs the compiler's type profile is fast in most processes and slow in some. In a
 * JVM that has no such profile, it always puts its vectors on the heap, and that can be counted.
 */
final class KernelAllocationTest {
  private static final int FRAMES = 100;

  @Test
  void compiledKernelsAllocateNothingEvenWithoutTypeProfiles() throws Exception {
    String kernels = Kernels.class.getPackageName() + ".Vector*::*";
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:+UseSerialGC",
                "-XX:-UseTypeProfile",
                "-XX:Tier4BackEdgeThreshold=10000000",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline," + kernels,
                "-XX:CompileCommand=CompileThresholdScaling," + kernels + ",0.05",
                "-cp",
                System.getProperty("java.class.path"),
                KernelAllocationTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String report = new String(child.getInputStream().readAllBytes(), UTF_8);

    assertThat(child.waitFor()).as(report).isZero();
    assertThat(report.lines().filter(line -> line.endsWith(" bytes")))
        .isNotEmpty()
        .allMatch(line -> line.endsWith(": 0 bytes"));
  }

  /** Prints what each codec allocates for two seconds of speech. */
  public static void main(String[] arguments) {
    for (Codec codec :
        List.of(Codec.EFR, Codec.HR, Codec.FR, Codec.G729, Codec.G722, Codec.AMR_WB)) {
      report(codec.id(), codec, EncoderSettings.defaults());
    }
    for (AmrMode mode : List.of(AmrMode.MR475, AmrMode.MR795, AmrMode.MR102)) {
      report(mode.label(), Codec.AMR, EncoderSettings.defaults().withMode(mode));
    }
  }

  /** Goes through the same speech until a pass allocates nothing, or for long enough. */
  private static void report(String name, Codec codec, EncoderSettings settings) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    short[] speech = Signals.speech(1, FRAMES * Frame.MAX_SAMPLES / Frame.SAMPLES);
    short[] pcm = new short[codec.frameSamples()];
    Encoder encoder = codec.newEncoder(settings);
    Decoder decoder = codec.newDecoder();
    Frame frame = new Frame();
    long bytes = Long.MAX_VALUE;
    for (int pass = 0; pass < 40 && bytes > 0; pass++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < FRAMES; i++) {
        System.arraycopy(speech, i * pcm.length, pcm, 0, pcm.length);
        encoder.encode(pcm, frame);
        decoder.decode(frame, pcm);
      }
      bytes = thread.getCurrentThreadAllocatedBytes() - before;
    }
    System.out.println(name + ": " + bytes + " bytes");
  }
}
