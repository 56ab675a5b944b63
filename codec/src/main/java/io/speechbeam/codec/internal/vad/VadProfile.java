package io.speechbeam.codec.internal.vad;

/**
 * Where the detectors of GSM 06.42 and GSM 06.82 differ. Energies are {@link PseudoFloat}s, whose
 * value is mantissa / 2^15 times 2^exponent. Real values are given for half rate, then for EFR.
 *
 * @param averagingShift the bits dropped from an autocorrelation before four are summed
 * @param zeroOverZeroIsOne what the standard's program makes of a reflection coefficient of 0 / 0
 * @param stationaryBelow the change of spectral distortion that counts as none, Q16: 0.068, 0.056
 * @param firstThreshold the threshold in the home state: 1,400,000, 866,656
 * @param quietBelow the energy below which a frame is too quiet to learn from: 210,000, 130,000
 * @param quietThreshold the threshold after such a frame: 560,000, 346,672
 * @param headroomFactor the multiple of the noise that the threshold rises to, Q13: 2.55, 2.1
 * @param margin the most by which the threshold exceeds the noise: about 112 million, 69 million
 * @param hangoverFrames how long the flag stays up after a burst of voice
 * @param firstLag the lag before the first, in the home state
 * @param lagMultiples up to which multiple of one lag the next still counts as the same pitch
 * @param periodicFrom how many lags of two frames must keep the pitch: 7 of 8, 4 of 4
 */
record VadProfile(
    int averagingShift,
    boolean zeroOverZeroIsOne,
    int stationaryBelow,
    int firstThreshold,
    int quietBelow,
    int quietThreshold,
    int headroomFactor,
    int margin,
    int hangoverFrames,
    int firstLag,
    int lagMultiples,
    int periodicFrom) {

  static final VadProfile HALF_RATE =
      new VadProfile(
          /* averagingShift= */ 10,
          /* zeroOverZeroIsOne= */ true,
          /* stationaryBelow= */ 4456,
          /* firstThreshold= */ PseudoFloat.of(21, 21875),
          /* quietBelow= */ PseudoFloat.of(18, 26250),
          /* quietThreshold= */ PseudoFloat.of(20, 17500),
          /* headroomFactor= */ 20889,
          /* margin= */ PseudoFloat.of(27, 27343),
          /* hangoverFrames= */ 5,
          /* firstLag= */ 21,
          /* lagMultiples= */ 4,
          /* periodicFrom= */ 7);

  static final VadProfile ENHANCED_FULL_RATE =
      new VadProfile(
          /* averagingShift= */ 9,
          /* zeroOverZeroIsOne= */ false,
          /* stationaryBelow= */ 3670,
          /* firstThreshold= */ PseudoFloat.of(20, 27083),
          /* quietBelow= */ PseudoFloat.of(17, 32500),
          /* quietThreshold= */ PseudoFloat.of(19, 21667),
          /* headroomFactor= */ 17203,
          /* margin= */ PseudoFloat.of(27, 16927),
          /* hangoverFrames= */ 10,
          /* firstLag= */ 18,
          /* lagMultiples= */ 1,
          /* periodicFrom= */ 4);
}
