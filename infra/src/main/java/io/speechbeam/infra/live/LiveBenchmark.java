package io.speechbeam.infra.live;

import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.pipelines.cli.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** {@code infra/live-benchmark}. */
@Command(
    name = "live-benchmark",
    sortOptions = false,
    showDefaultValues = true,
    description =
        "Holds live AMR 12.2 calls, in chunks of 200 ms, through Kafka and `speechbeam stream` to"
            + " G.711. Fails unless every chunk comes back bit-exact, 99%% of them within a second,"
            + " and the live heap grows by under 10%%. Other options go to `stream`.")
public final class LiveBenchmark implements Callable<Integer> {
  private static final int TARGET_MILLIS = 1000;
  private static final int PERIODS = 5;
  private static final int MAX_STEPS = 12;
  private static final int DRAIN_SECONDS = 10;
  private static final double MIB = 1 << 20;

  @Option(names = "--streams", description = "The number of calls.")
  int streams = 1000;

  @Option(names = "--seconds", description = "How long they are measured.")
  int seconds = 300;

  @Option(names = "--warm-up", description = "Seconds before that, in which the calls come on.")
  int warmUp = 120;

  @Option(
      names = "--step-seconds",
      description = "Then add a quarter more calls at this interval, until too many; 0 does not.")
  int stepSeconds = 30;

  @Option(names = "--heap", description = "The job's heap.")
  String heap = "1g";

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Unmatched List<String> jobArguments = new ArrayList<>();

  private LiveBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    Console.configureLogging(false);
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    return new CommandLine(new LiveBenchmark()).execute(arguments);
  }

  @Override
  public Integer call() throws Exception {
    if (streams < 1 || seconds < PERIODS || warmUp < 0 || stepSeconds < 0) {
      Console.error("give one stream or more, five seconds or more, and no negative time");
      return 2;
    }
    // Waiting for stragglers and measuring the heap take time too.
    Calls calls = new Calls(warmUp + seconds + (long) MAX_STEPS * stepSeconds + 300);
    Path folder = Files.createTempDirectory("speechbeam-live");
    Path checkpoints = folder.resolve("checkpoints");
    Map<String, String> smallLog =
        Map.of(
            "log.segment.bytes", "33554432",
            "log.retention.bytes", "134217728",
            "log.retention.check.interval.ms", "10000",
            "log.segment.delete.delay.ms", "1000");
    try (Broker broker = Broker.start(folder.resolve("broker"), Broker.freePort(), smallLog);
        JobProcess job = startJob(broker, folder.resolve("job.log"), checkpoints)) {
      job.await("a checkpoint", () -> Checkpoints.latest(checkpoints) > 0);
      long emptyBytes = Checkpoints.latestBytes(checkpoints);
      try (Traffic traffic = new Traffic(broker.address(), calls)) {
        comeOn(traffic);
        boolean held = hold(traffic, job);
        long bytes = Checkpoints.latestBytes(checkpoints);
        print("state: %,d bytes a stream in a checkpoint", (bytes - emptyBytes) / streams);
        if (held && stepSeconds > 0) {
          findLimit(traffic);
        }
        return held ? 0 : 1;
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private JobProcess startJob(Broker broker, Path log, Path checkpoints) throws IOException {
    List<String> arguments = new ArrayList<>(jobArguments);
    arguments.addAll(List.of("--source", broker.uri("in"), "--sink", broker.uri("out")));
    arguments.addAll(List.of("--to", "ulaw", "--checkpoint-dir", checkpoints.toString()));
    return new JobProcess(log, List.of("-Xms" + heap, "-Xmx" + heap), arguments);
  }

  /** The calls are all on after two thirds of the warm-up. */
  private void comeOn(Traffic traffic) throws InterruptedException {
    for (int second = 1; second <= warmUp; second++) {
      traffic.setStreams((int) Math.min(streams, 1.5 * streams * second / warmUp));
      TimeUnit.SECONDS.sleep(1);
    }
    traffic.setStreams(streams);
  }

  private boolean hold(Traffic traffic, JobProcess job) throws IOException, InterruptedException {
    print("%,d streams on %d cores", streams, Runtime.getRuntime().availableProcessors());
    print("second  p50 ms  p99 ms  live heap MiB  resident MiB  job's cores");
    Latencies all = new Latencies();
    long[] heaps = new long[PERIODS];
    Latencies period = traffic.startPeriod();
    long start = System.currentTimeMillis();
    long end = start;
    long cpu = job.cpuMillis();
    for (int i = 0; i < PERIODS; i++) {
      long begin = end;
      long due = start + (i + 1) * 1000L * seconds / PERIODS;
      TimeUnit.MILLISECONDS.sleep(due - System.currentTimeMillis());
      end = System.currentTimeMillis();
      Latencies over = period;
      period = traffic.startPeriod();
      double cores = (job.cpuMillis() - cpu) / (double) (end - begin);
      cpu = job.cpuMillis();
      heaps[i] = job.liveHeapBytes();
      drain(over);
      all.add(over);
      print(
          "%6d %7d %7d %14.1f %13.0f %12.2f",
          (end - start) / 1000,
          over.percentile(0.5),
          over.percentile(0.99),
          heaps[i] / MIB,
          job.residentBytes() / MIB,
          cores);
    }
    print(
        "latency: p50 %d ms, p99 %d ms, most %d ms",
        all.percentile(0.5), all.percentile(0.99), all.percentile(1));
    print(
        "chunks: %,d sent, %,d missing, %,d not bit-exact",
        all.sent(), all.outstanding(), traffic.wrongChunks());
    double growth = heaps[PERIODS - 1] / (double) heaps[0] - 1;
    print("live heap: %+.1f %% from the first sample to the last", 100 * growth);
    return all.outstanding() == 0 && isHeld(all, traffic) && growth < 0.1;
  }

  private void findLimit(Traffic traffic) throws InterruptedException {
    int most = streams;
    for (int step = 0; step < MAX_STEPS; step++) {
      int tried = most + (most + 3) / 4;
      traffic.setStreams(tried);
      Latencies period = traffic.startPeriod();
      TimeUnit.SECONDS.sleep(stepSeconds);
      traffic.startPeriod();
      drain(period);
      print("%,d streams for %d s: p99 %d ms", tried, stepSeconds, period.percentile(0.99));
      if (!isHeld(period, traffic)) {
        print("highest number of streams held: %,d", most);
        return;
      }
      most = tried;
    }
    print("highest number of streams held: %,d, and the limit was not reached", most);
  }

  private static boolean isHeld(Latencies period, Traffic traffic) {
    return period.sent() > 0
        && period.percentile(0.99) < TARGET_MILLIS
        && traffic.wrongChunks() == 0;
  }

  private static void drain(Latencies period) throws InterruptedException {
    int tenths = 0;
    do {
      TimeUnit.MILLISECONDS.sleep(100);
    } while (period.outstanding() > 0 && ++tenths < 10 * DRAIN_SECONDS);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
