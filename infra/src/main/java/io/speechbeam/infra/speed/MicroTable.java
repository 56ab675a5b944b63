package io.speechbeam.infra.speed;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks with the vector kernels and with the plain ones. */
final class MicroTable {
  private MicroTable() {}

  static void print() throws RunnerException {
    Map<String, String> rows = new LinkedHashMap<>();
    for (boolean vector : new boolean[] {true, false}) {
      OptionsBuilder options = new OptionsBuilder();
      options
          .include(MicroTable.class.getPackageName())
          .forks(1)
          .jvmArgs(
              "--add-modules=jdk.incubator.vector",
              "-XX:+UseSerialGC",
              "-Dspeechbeam.vector=" + vector)
          .addProfiler(GCProfiler.class)
          .warmupTime(TimeValue.milliseconds(500))
          .measurementTime(TimeValue.milliseconds(300))
          .measurementIterations(3)
          .shouldFailOnError(true)
          .verbosity(VerboseMode.SILENT);
      for (RunResult run : new Runner(options.build()).run()) {
        Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
        rows.merge(
            name(run.getParams()),
            String.format(
                Locale.ROOT,
                " %,.0f | %.1f |",
                run.getPrimaryResult().getScore(),
                bytes == null ? Double.NaN : bytes.getScore()),
            String::concat);
      }
    }
    System.out.println("\n| JMH | vector, ns | bytes allocated | plain, ns | bytes allocated |");
    System.out.println("|---|--:|--:|--:|--:|");
    rows.forEach((name, cells) -> System.out.println("| " + name + " |" + cells));
  }

  private static String name(BenchmarkParams params) {
    StringBuilder name = new StringBuilder(params.getBenchmark().replaceAll(".*\\.", ""));
    params.getParamsKeys().forEach(key -> name.append(' ').append(params.getParam(key)));
    return name.toString();
  }
}
