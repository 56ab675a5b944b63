package io.speechbeam.codec.internal.adpcm;

/** The ladder of quantizer steps that IMA ADPCM climbs, and of which Dialogic's uses the middle. */
final class ImaSteps {
  /** The highest rung. */
  static final int TOP = 88;

  /** Each step is about 1.1 times the one before (IMA Recommended Practices, revision 3.00). */
  private static final int[] STEPS = {
    7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73,
    80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494,
    544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499,
    2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442,
    11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767
  };

  private ImaSteps() {}

  static int step(int rung) {
    return STEPS[rung];
  }

  /** Returns the rung after a code: one down for magnitudes 0 to 3, and 2 to 8 up for 4 to 7. */
  static int next(int rung, int code, int lowest, int highest) {
    int magnitude = code & 7;
    return Math.max(lowest, Math.min(rung + (magnitude < 4 ? -1 : 2 * magnitude - 6), highest));
  }
}
