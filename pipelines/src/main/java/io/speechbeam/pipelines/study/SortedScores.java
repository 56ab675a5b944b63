package io.speechbeam.pipelines.study;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.speechbeam.codec.format.Output;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.quality.internal.Resources;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/** Puts any number of scores in order and drops repeats, through temporary files if need be. */
final class SortedScores implements Closeable {
  static final Comparator<QualityScore> BY_RECORDING =
      Comparator.comparing(QualityScore::getFile).thenComparing(QualityScore::getStream);

  private final Comparator<QualityScore> order;
  private final int runLength;
  private final List<QualityScore> waiting = new ArrayList<>();
  private final PriorityQueue<Run> runs;
  private final Resources files = new Resources();

  /** Orders by file and stream, and then as the conditions are listed. */
  SortedScores(List<String> conditions, int runLength) {
    Map<String, Integer> positions = new HashMap<>();
    conditions.forEach(condition -> positions.put(condition, positions.size()));
    this.order =
        BY_RECORDING.thenComparingInt(score -> positions.getOrDefault(score.getCondition(), -1));
    this.runLength = runLength;
    this.runs = new PriorityQueue<>(Comparator.comparing(Run::first, order));
  }

  void add(QualityScore score) throws IOException {
    waiting.add(score);
    if (waiting.size() >= runLength) {
      spill();
    }
  }

  /** Returns the next recording's scores, once all have been added; none at the end. */
  List<QualityScore> nextRecording() {
    if (!waiting.isEmpty()) {
      enqueue(waiting.stream().sorted(order).toList().iterator());
      waiting.clear();
    }
    List<QualityScore> scores = new ArrayList<>();
    while (!runs.isEmpty()
        && (scores.isEmpty() || BY_RECORDING.compare(scores.get(0), runs.element().first) == 0)) {
      Run run = runs.remove();
      if (scores.isEmpty() || order.compare(scores.get(scores.size() - 1), run.first) != 0) {
        scores.add(run.first);
      }
      enqueue(run.rest);
    }
    return scores;
  }

  @Override
  public void close() throws IOException {
    files.close();
  }

  private void spill() throws IOException {
    waiting.sort(order);
    FileChannel file =
        files.add(
            FileChannel.open(
                Files.createTempFile("speechbeam", ".avro"), READ, WRITE, DELETE_ON_CLOSE));
    try (DataFileWriter<QualityScore> writer =
        new DataFileWriter<>(new SpecificDatumWriter<>(QualityScore.class))) {
      writer.create(QualityScore.getClassSchema(), Output.of(file));
      for (QualityScore score : waiting) {
        writer.append(score);
      }
    }
    waiting.clear();
    enqueue(
        new DataFileStream<>(
            Channels.newInputStream(file.position(0)),
            new SpecificDatumReader<>(QualityScore.class)));
  }

  private void enqueue(Iterator<QualityScore> scores) {
    if (scores.hasNext()) {
      runs.add(new Run(scores.next(), scores));
    }
  }

  private record Run(QualityScore first, Iterator<QualityScore> rest) {}
}
