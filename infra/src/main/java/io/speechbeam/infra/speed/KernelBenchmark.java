package io.speechbeam.infra.speed;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PredictionKernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;
import io.speechbeam.codec.internal.kernels.VselpKernels;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The heaviest kernels, on noise that is quiet enough to keep them within their bounds. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2)
public class KernelBenchmark {
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();
  private static final PredictionKernels PREDICTION = Kernels.active().analysis().prediction();
  private static final QuantizerKernels QUANTIZERS = Kernels.active().analysis().quantizers();
  private static final SynthesisKernels SYNTHESIS = Kernels.active().synthesis();
  private static final VselpKernels VSELP = Kernels.active().vselp();

  private final int[] signal = noise(0, 512, 512);
  private final int[] taps = noise(0, 20, 20);
  private final int[] windowed = noise(0, PredictionKernels.WINDOW, 256);
  private final int[] response = noise(SignalKernels.RESPONSE, 40, SignalKernels.RESPONSE_ARRAY);
  private final int[] bank =
      noise(VselpKernels.BANK_START, 40 * VselpKernels.BANK_LANES, VselpKernels.BANK);
  private final int[][] codebook = {signal, signal.clone(), signal.clone()};
  private final int[] output = new int[VselpKernels.BANK];

  private static int[] noise(int from, int count, int length) {
    int[] values = new int[length];
    System.arraycopy(new Random(count).ints(count, -300, 300).toArray(), 0, values, from, count);
    return values;
  }

  /** Ten lags of 240 samples. */
  @Benchmark
  public int[] acelpAutocorrelation() {
    PREDICTION.autocorrelate(windowed, output);
    return output;
  }

  /** 128 lags of 80 samples. */
  @Benchmark
  public int[] acelpOpenLoopPitch() {
    SIGNALS.correlate(signal, 143, 80, signal, 0, 128, 0, output, 0);
    return output;
  }

  /** A subframe through an impulse response. */
  @Benchmark
  public int[] acelpConvolution() {
    SIGNALS.convolve(signal, 0, response, output);
    return output;
  }

  /** 512 entries of three elements. */
  @Benchmark
  public int acelpLsfSearch() {
    QUANTIZERS.distances(codebook, taps, taps, 0, output);
    return QUANTIZERS.indexOfLeast(output, 512);
  }

  /** A subframe through A(z). */
  @Benchmark
  public int[] acelpResidual() {
    SYNTHESIS.residual(taps, signal, 10, output, 0);
    return output;
  }

  /** A subframe of the adaptive codebook. */
  @Benchmark
  public int[] acelpInterpolation() {
    SYNTHESIS.interpolate(taps, signal, 0, 100);
    return signal;
  }

  /** Nine basis vectors through 1/A(z). */
  @Benchmark
  public int vselpBasisFiltering() {
    return VSELP.synthesizeBank(taps, bank, 9, output);
  }
}
