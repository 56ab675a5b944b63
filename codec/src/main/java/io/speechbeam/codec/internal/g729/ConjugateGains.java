package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.Subframes;
import java.util.Arrays;

/**
 * The gains of the adaptive and the fixed codebook (clause 3.9). Each is the sum of an entry from
 * two codebooks; for the fixed one, that sum corrects a gain predicted from the past.
 */
final class ConjugateGains implements StreamState {
  /** Rows of a Q14 pitch gain, a Q13 factor and the index that is sent: 8 rows, and then 16. */
  private static final int[] ROWS = Tables.ints("g729/gains");

  private static final int FIRST_ENTRIES = 8;
  private static final int INDICES = 128;

  // By the seven bits that are sent.
  private static final int[] PITCH_GAINS = new int[INDICES];
  private static final int[] FACTORS = new int[INDICES];

  static {
    for (int entries = 0; entries < INDICES; entries++) {
      int first = 3 * (entries >> 4);
      int second = 3 * (FIRST_ENTRIES + (entries & 0xF));
      int index = index(entries >> 4, entries & 0xF);
      PITCH_GAINS[index] = ROWS[first] + ROWS[second];
      FACTORS[index] = ROWS[first + 1] + ROWS[second + 1];
    }
  }

  /** 0.68, 0.58, 0.34 and 0.19 in Q13. */
  private static final int[] PREDICTOR = {5571, 4751, 2785, 1556};

  /** 10 log10(2) in Q13. */
  private static final int DECIBELS_IN_OCTAVE = 24660;

  /** log2(10) / 20 in Q15. */
  private static final int OCTAVES_IN_DECIBEL = 5439;

  /** The mean energy of 30 dB, plus 10 log10(40 × 2^27) for a subframe's Q27 energy; Q14. */
  private static final int MEAN_ENERGY = 32588 << 6;

  // In Q10: -14 dB, and the 4 dB by which an erasure lowers the prediction.
  private static final int LEAST_CORRECTION = -14336;
  private static final int ERASURE_LOSS = 4096;

  // What an erased subframe keeps of each gain: 0.9 and 0.98 in Q15.
  private static final int PITCH_FADE = 29491;
  private static final int CODE_FADE = 32111;

  /** The last four factors in Q10 dB, newest first. */
  private final int[] corrections = new int[PREDICTOR.length];

  private int pitch;
  private int code;
  private int predicted;
  private int predictedPoint;

  ConjugateGains() {
    Arrays.fill(corrections, LEAST_CORRECTION);
  }

  /** Returns the index that is sent for an entry of each codebook. */
  static int index(int first, int second) {
    return ROWS[3 * first + 2] << 4 | ROWS[3 * (FIRST_ENTRIES + second) + 2];
  }

  /** Returns an index's Q14 pitch gain. */
  static int pitchGain(int index) {
    return PITCH_GAINS[index];
  }

  /** Returns an index's Q12 factor of the predicted gain. */
  static int factor(int index) {
    return FACTORS[index] >> 1;
  }

  /** Returns the Q14 gain of the adaptive codebook. */
  int pitch() {
    return pitch;
  }

  /** Returns the Q1 gain of the fixed codebook. */
  int code() {
    return code;
  }

  /** Returns the mantissa of the predicted gain. */
  int predicted() {
    return predicted;
  }

  /** Returns how many bits of {@link #predicted} are fractional. */
  int predictedPoint() {
    return predictedPoint;
  }

  /** Predicts the gain that suits a Q13 code vector (clause 3.9.1). */
  void predict(int[] vector) {
    long log = AcelpMath.log2(Subframes.energy(vector, 0));
    int decibels = (MEAN_ENERGY + 2 * (int) ((log * -DECIBELS_IN_OCTAVE) >> 15)) << 10;
    for (int i = 0; i < PREDICTOR.length; i++) {
      decibels += 2 * PREDICTOR[i] * corrections[i];
    }
    int octaves = ((decibels >> 16) * OCTAVES_IN_DECIBEL) >> 8;
    predicted = AcelpMath.pow2(14, octaves & 0x7FFF);
    predictedPoint = 14 - (octaves >> 15);
  }

  /** Takes the index of a subframe, after {@link #predict}. */
  void take(int index) {
    pitch = PITCH_GAINS[index];
    code = scale32(factor(index) * predicted, 5 - predictedPoint) >> 16;
    int octaves = (AcelpMath.log2(FACTORS[index]) - (13 << 15)) >> 2;
    remember((octaves * DECIBELS_IN_OCTAVE) >> 15);
  }

  /** Lowers the last gains, and the prediction (clauses 4.4.2 and 4.4.3). */
  void takeErasure() {
    pitch = (pitch * PITCH_FADE) >> 15;
    code = (code * CODE_FADE) >> 15;
    int mean = (corrections[0] + corrections[1] + corrections[2] + corrections[3]) >> 2;
    remember(Math.max(mean - ERASURE_LOSS, LEAST_CORRECTION));
  }

  private void remember(int correction) {
    corrections[3] = corrections[2];
    corrections[2] = corrections[1];
    corrections[1] = corrections[0];
    corrections[0] = correction;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(corrections);
    pitch = state.value(pitch);
    code = state.value(code);
  }
}
