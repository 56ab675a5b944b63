package io.speechbeam.transforms.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.beam.sdk.io.BoundedSource;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.Test;

class SpreadTest {
  /** Returns the batches in the order in which Flink hands them out. An item is its own cost. */
  private static List<List<Long>> batches(List<Long> items) throws IOException {
    PipelineOptions options = PipelineOptionsFactory.create();
    List<List<Long>> batches = new ArrayList<>();
    for (var split :
        Spread.of(Long.class, items, cost -> cost, cost -> false).source.split(0, options)) {
      List<Long> batch = new ArrayList<>();
      try (BoundedSource.BoundedReader<Long> reader = split.createReader(options)) {
        for (boolean more = reader.start(); more; more = reader.advance()) {
          batch.add(reader.getCurrent());
        }
      }
      batches.add(batch);
    }
    Collections.reverse(batches);
    return batches;
  }

  @Test
  void longRecordingsGoFirstEachAloneAndApartAndShortOnesTogether() throws IOException {
    List<Long> items = new ArrayList<>(LongStream.range(0, 5000).boxed().toList());
    items.addAll(List.of(80_000_000L, 90_000_000L));

    List<List<Long>> batches = batches(items);

    assertThat(batches.stream().flatMap(List::stream).sorted().toList()).isEqualTo(items);
    assertThat(batches.get(0)).containsExactly(90_000_000L);
    assertThat(batches.subList(1, 9)).containsOnly(List.of());
    assertThat(batches.get(9)).containsExactly(80_000_000L);
    assertThat(batches).hasSizeLessThan(250);
  }
}
