package io.speechbeam.codec.internal.amr.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.amr.quantizer.JointGainTable;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The plain gain searches against the saturating ones, wherever their bound admits them. */
class GainSearchTest {
  @Property(seed = "1", tries = 600)
  void jointErrorsAreTheSaturatingOnesUpToTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    JointGainTable table = JointGainTable.of(AmrMode.ofIndex(random.nextInt(4)));
    GainCodebook codebook = new GainCodebook(table, 0, 1);
    GainError error = randomError(random);
    while (Math.max(codebook.bound(error, 1), codebook.bound(error, -1)) >= GainError.SAFE) {
      shrink(error);
    }
    int[] halves = new int[codebook.size()];
    int[] expected = new int[codebook.size()];
    codebook.addErrors(error, halves);
    codebook.addErrorsSaturating(error, random.nextBoolean(), expected);
    assertThat(Arrays.stream(halves).mapToLong(half -> 2L * half).toArray())
        .isEqualTo(Arrays.stream(expected).asLongStream().toArray());
  }

  @Property(seed = "2", tries = 600)
  void threePitchGainsFindWhatTheSaturatingSearchDoes(@ForAll long seed) {
    Random random = new Random(seed);
    GainError error = randomError(random);
    int first = random.nextInt(14);
    assertThat(AdaptiveGains.search(error, first, new int[96]))
        .isEqualTo(AdaptiveGains.searchSaturating(error, first));
  }

  @Property(seed = "3", tries = 300)
  void medianIsTheThirdOfFiveInOrder(@ForAll long seed) {
    int[] values = new Random(seed).ints(5, -3, 4).toArray();
    assertThat(Median.ofFive(values)).isEqualTo(Arrays.stream(values).sorted().toArray()[2]);
  }

  /** Returns large terms, which in two of three cases all have one sign. */
  private static GainError randomError(Random random) {
    GainError error = new GainError();
    error.predict(random.nextInt(1 << 15));
    int sign = random.nextInt(3) - 1;
    Arrays.setAll(
        error.terms,
        i -> sign == 0 ? random.nextInt() >> 1 : sign * ((1 << 30) - 1 - random.nextInt(1 << 29)));
    return error;
  }

  private static void shrink(GainError error) {
    Arrays.setAll(error.terms, i -> error.terms[i] - error.terms[i] / 256);
  }
}
