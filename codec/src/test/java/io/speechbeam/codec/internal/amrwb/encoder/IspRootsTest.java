package io.speechbeam.codec.internal.amrwb.encoder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class IspRootsTest {
  @Test
  void plainRecurrenceEqualsTheSaturatingOneUpToItsBound() {
    Random random = new Random(1);
    int nearTheBound = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      int range = 1 << (9 + random.nextInt(5));
      // Coefficients of one sign and a point near 1 make the terms as large as the bound allows.
      int[] f = random.ints(9, trial % 2 == 0 ? -range : 0, range).toArray();
      int x = trial % 3 == 0 ? Short.MAX_VALUE - random.nextInt(99) : (short) random.nextInt();
      int weight = IspRoots.weight(f);
      if (weight < IspRoots.SAFE_WEIGHT) {
        assertEquals(IspRoots.evaluateSaturating(f, x), IspRoots.evaluatePlain(f, x));
        nearTheBound += weight > IspRoots.SAFE_WEIGHT * 9 / 10 ? 1 : 0;
      }
    }
    assertTrue(nearTheBound > 100);
  }
}
