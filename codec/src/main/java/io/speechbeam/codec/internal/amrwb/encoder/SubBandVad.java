package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;

/**
 * The voice activity detector (G.722.2 clause 9). A frame is <em>active</em> if its bands exceed
 * the noise by a threshold, which falls with the noise's level and rises with the talker's. Voice
 * is activity, and a hangover after a long enough burst of it.
 */
final class SubBandVad implements StreamState {
  /** After so many frames without activity the pause is certain. */
  static final int LONG_IDLE = 8;

  // The energies of two frames below which there is no voice, and no tone.
  private static final int SILENT = 30000;
  private static final int TOO_WEAK_FOR_TONE = 686080;

  /** A tone is a Q15 open-loop correlation above 0.65, five times running. */
  private static final int PERIODIC = 21298;

  private static final int TONE_RUN = 5;

  // Thresholds are Q7: 6 in the least noise, falling to 1.7 in loud noise, and never below 1.6.
  private static final int HIGH_THRESHOLD = 768;
  private static final int LOW_THRESHOLD = 217;
  private static final int MIN_THRESHOLD = 204;

  /** The talker's level moves the threshold by up to 0.75 either way. */
  private static final int MAX_CORRECTION = 96;

  // Each of these lines is given by a point and a Q15 slope. Levels are faintness here.
  private static final int FAINTEST_NOISE = 31744;
  private static final int NOISE_SLOPE = 1509;
  private static final int FAINT_TALKER = 22527;
  private static final int TALKER_SLOPE = -1339;
  private static final int MAX_HANGOVER = 12;
  private static final int HANGOVER_SLOPE = -1110;
  private static final int MAX_BURST = 8;
  private static final int BURST_SLOPE = 297;

  private static final int MIN_HANGOVER = 2;

  private final SubBands bank = new SubBands();
  private final SubBandNoise noise = new SubBandNoise();
  private final TalkerLevel talker = new TalkerLevel();
  private final int[] frame = new int[FRAME];
  private final int[] levels = new int[SubBands.BANDS];
  private int lastEnergy;
  private int periodicRun;
  private int idleFrames = LONG_IDLE;
  private int burst;
  private int hangover;

  /** Takes the Q15 correlation that an open-loop search found. */
  void observePitch(int correlation) {
    periodicRun = correlation > PERIODIC ? Math.min(periodicRun + 1, TONE_RUN) : 0;
  }

  /** Returns whether the newest frame of input has voice. */
  boolean detect(ScaledSpeech speech) {
    Blocks.scale(speech.samples(), ScaledSpeech.NEWEST, 1 - speech.scale(), frame, 0, FRAME);
    int energy = clip32(2 * Blocks.squares(frame, 0, FRAME));
    int twoFrames = sum32(energy, lastEnergy);
    lastEnergy = energy;
    if (twoFrames < TOO_WEAK_FOR_TONE) {
      periodicRun = 0;
    }
    bank.measure(frame, levels);
    int threshold = threshold();
    boolean active = noise.excess(levels) > product(threshold, 512 * SubBands.BANDS);
    idleFrames = active ? 0 : Math.min(idleFrames + 1, LONG_IDLE);
    noise.update(levels, idleFrames, periodicRun == TONE_RUN);
    talker.update(overall(levels), active);
    if (twoFrames < SILENT) {
      burst = 0;
      hangover = 0;
      return false;
    }
    return extend(active, threshold);
  }

  private int threshold() {
    int noiseLevel = overall(noise.levels);
    int threshold = HIGH_THRESHOLD + times(NOISE_SLOPE, faintness(noiseLevel) - FAINTEST_NOISE);
    int loudness = times(TALKER_SLOPE, faintness(talker.above(noiseLevel & ~7)) - FAINT_TALKER);
    int correction = Math.max(0, Math.min(loudness, 2 * MAX_CORRECTION)) - MAX_CORRECTION;
    return Math.max(threshold + correction, MIN_THRESHOLD);
  }

  /** The lower the threshold, the shorter the burst that earns a hangover, and the longer that. */
  private boolean extend(boolean active, int threshold) {
    if (active) {
      burst = Math.min(burst + 1, Short.MAX_VALUE);
      if (burst >= MAX_BURST + times(BURST_SLOPE, threshold - HIGH_THRESHOLD)) {
        hangover =
            Math.max(MAX_HANGOVER + times(HANGOVER_SLOPE, threshold - LOW_THRESHOLD), MIN_HANGOVER);
      }
      return true;
    }
    burst = 0;
    boolean voice = hangover > 0;
    hangover = Math.max(hangover - 1, 0);
    return voice;
  }

  /** Returns a sixteenth of the sum of the levels, without the lowest band. */
  private static int overall(int[] levels) {
    int sum = 0;
    for (int band = 1; band < levels.length; band++) {
      sum += levels[band];
    }
    return sum >> 4;
  }

  /** Returns about 31 less the base-2 logarithm, in Q10. Four squarings give four more bits. */
  private static int faintness(int level) {
    int positive = Math.max(level, 1);
    int mantissa = positive << headroom16(positive);
    for (int i = 0; i < 3; i++) {
      mantissa = times(mantissa, mantissa);
    }
    int power = product(mantissa, mantissa);
    int whole = (headroom16(positive) + 16) << 10;
    return whole + (headroom32(power) << 6) + 127 - (Mantissas.mantissa(power) >> 8);
  }

  @Override
  public void exchange(StateExchange state) {
    bank.exchange(state);
    noise.exchange(state);
    talker.exchange(state);
    lastEnergy = state.value(lastEnergy);
    periodicRun = state.value(periodicRun);
    idleFrames = state.value(idleFrames);
    burst = state.value(burst);
    hangover = state.value(hangover);
  }
}
