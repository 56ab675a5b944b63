package io.speechbeam.codec.internal.hr;

import io.speechbeam.codec.internal.Tables;

/** The vectors of one of the three segments of reflection coefficients (TS 46.020 clause 4.1.4). */
final class ReflectionCodebook {
  static final int SEGMENTS = 3;

  private static final int[] LEVELS = Tables.ints("hr/reflection-levels");
  private static final ReflectionCodebook[] QUANTIZERS = load("hr/reflection-segment-");

  /** A row for each coefficient, with a Q15 value for each vector. */
  private final int[][] rows;

  private ReflectionCodebook(int[] levelIndexes, int order) {
    rows = new int[order][levelIndexes.length / order];
    for (int i = 0; i < levelIndexes.length; i++) {
      rows[i % order][i / order] = LEVELS[levelIndexes[i]];
    }
  }

  /** Loads the three tables whose names begin with {@code prefix}. */
  static ReflectionCodebook[] load(String prefix) {
    return new ReflectionCodebook[] {
      new ReflectionCodebook(Tables.ints(prefix.concat("1")), 3),
      new ReflectionCodebook(Tables.ints(prefix.concat("2")), 3),
      new ReflectionCodebook(Tables.ints(prefix.concat("3")), 4)
    };
  }

  static ReflectionCodebook quantizer(int segment) {
    return QUANTIZERS[segment];
  }

  /** Finds the ten reflection coefficients that a frame's parameters name. */
  static void decode(short[] parameters, int[] reflection) {
    int next = 0;
    for (int segment = 0; segment < SEGMENTS; segment++) {
      for (int[] row : QUANTIZERS[segment].rows) {
        reflection[next++] = row[parameters[Vselp.LPC + segment]];
      }
    }
  }

  int order() {
    return rows.length;
  }

  int size() {
    return rows[0].length;
  }

  /** Returns one coefficient of all vectors. */
  int[] row(int coefficient) {
    return rows[coefficient];
  }
}
