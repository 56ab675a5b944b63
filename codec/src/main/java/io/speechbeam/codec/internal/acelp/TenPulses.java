package io.speechbeam.codec.internal.acelp;

/** The algebraic codebook of EFR and AMR 12.2: two pulses on each of five tracks, in Q12. */
public final class TenPulses {
  private static final int TRACKS = 5;

  private TenPulses() {}

  /** Returns the place on a track, 0 to 7, that the three lowest bits name in Gray code. */
  public static int place(int bits) {
    return (0x74652310 >> (4 * (bits & 7))) & 7;
  }

  /** Writes the code vector of ten values. The order of a track's pulses gives the second sign. */
  public static void decode(short[] values, int at, int[] code) {
    Subframes.clear(code);
    for (int track = 0; track < TRACKS; track++) {
      int bits = values[at + track];
      int first = TRACKS * place(bits) + track;
      int second = TRACKS * place(values[at + TRACKS + track]) + track;
      int pulse = 4096 - ((bits & 8) << 10);
      code[first] = pulse;
      code[second] += pulse * ((second - first) >> 31 | 1);
    }
  }
}
