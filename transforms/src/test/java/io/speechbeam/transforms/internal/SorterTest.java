package io.speechbeam.transforms.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SorterTest {
  @ParameterizedTest
  @ValueSource(ints = {2000, 1 << 20})
  void groupsComeInOrderWithTheirValuesAsTheyWereAdded(int memory) throws IOException {
    Random random = new Random(1);
    Map<String, List<Integer>> expected = new TreeMap<>();
    try (Sorter<Integer> sorter = new Sorter<>(VarIntCoder.of(), memory)) {
      for (int value = 0; value < 500; value++) {
        String key = "é" + random.nextInt(60);
        expected.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
        sorter.add(key, value);
      }
      for (int pass = 0; pass < 2; pass++) {
        List<List<Integer>> groups = new ArrayList<>();
        sorter.forEachGroup(groups::add);
        assertThat(groups).containsExactlyElementsOf(expected.values());
      }
    }
  }
}
