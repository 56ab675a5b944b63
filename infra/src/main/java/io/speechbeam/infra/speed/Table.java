package io.speechbeam.infra.speed;

import io.speechbeam.infra.speed.Bench.Run;
import io.speechbeam.infra.speed.Bench.Timing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Rows that each set one of our runs beside a peer's. */
final class Table {
  private record Row(
      String work, Run ours, String peerName, Run peer, ToDoubleFunction<Timing> measure) {}

  private final List<Row> rows = new ArrayList<>();

  /** In the order of the rows, so that an encoder runs before the decoder that reads its output. */
  private final Map<Run, List<Timing>> timings = new LinkedHashMap<>();

  void addWhole(String work, Run ours, String peerName, Run peer) {
    add(new Row(work, ours, peerName, peer, Timing::whole));
  }

  void addHourly(String work, Run ours, String peerName, Run peer) {
    add(new Row(work + ", each further hour", ours, peerName, peer, Timing::hourly));
  }

  private void add(Row row) {
    rows.add(row);
    timings.putIfAbsent(row.ours, new ArrayList<>());
    timings.putIfAbsent(row.peer, new ArrayList<>());
  }

  /** Times every run once. */
  void measure() throws IOException, InterruptedException {
    for (Map.Entry<Run, List<Timing>> run : timings.entrySet()) {
      run.getValue().add(run.getKey().time());
      System.err.print('.');
    }
    System.err.println();
  }

  /** Prints the medians, their ratio, and the least and greatest ratio of a single round. */
  void print() {
    System.out.println("| work | seconds | peer | its seconds | ratio | range |");
    System.out.println("|---|--:|---|--:|--:|--:|");
    for (Row row : rows) {
      double[] ours = seconds(row.ours, row);
      double[] theirs = seconds(row.peer, row);
      DoubleSummaryStatistics ratios =
          IntStream.range(0, ours.length).mapToDouble(i -> theirs[i] / ours[i]).summaryStatistics();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %s | %.2f | **%.2f** | %.1f to %.1f |%n",
          row.work,
          median(ours),
          row.peerName,
          median(theirs),
          median(theirs) / median(ours),
          ratios.getMin(),
          ratios.getMax());
    }
  }

  private double[] seconds(Run run, Row row) {
    return timings.getOrDefault(run, List.of()).stream().mapToDouble(row.measure).toArray();
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
