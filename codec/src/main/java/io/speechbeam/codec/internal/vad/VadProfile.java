package io.speechbeam.codec.internal.vad;

/** Where the detectors of GSM 06.42 and GSM 06.82 differ. Energies are {@link PseudoFloat}s. */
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
