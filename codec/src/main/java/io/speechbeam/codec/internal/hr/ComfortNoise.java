package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.hr.HrMath.weigh;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.R0;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The receiver's side of a pause (GSM 06.41, and GSM 06.22 clause 6.2). Energy and spectrum glide
 * to those of each valid silence descriptor over twelve frames, and fade when two in a row are
 * lost.
 */
final class ComfortNoise implements StreamState {
  private static final int PERIOD = 12;
  private static final int STEP = 0x0AAA;

  private final NoiseExcitation excitation = new NoiseExcitation();
  private boolean paused;
  private int energyCode;
  private int progress;
  private int framesWithoutSid;
  private boolean fading;
  private int fromAmplitude;
  private int toAmplitude;
  private final int[] from = new int[ORDER + 1];
  private final int[] to = new int[ORDER + 1];
  private final int[] reached = new int[ORDER + 1];

  private final LpcConverter converter = new LpcConverter();
  private final AutocorrelationLattice lattice = new AutocorrelationLattice();
  private final int[] described = new int[ORDER];

  boolean isPaused() {
    return paused;
  }

  void recordSpeech(short[] parameters) {
    paused = false;
    energyCode = parameters[R0];
    excitation.recordSpeech(parameters);
  }

  /** Takes a silence descriptor, given the last frame's reflection coefficients and amplitude. */
  void receiveSid(short[] parameters, boolean valid, int[] lastReflection, int lastAmplitude) {
    framesWithoutSid = 0;
    fading = false;
    if (valid) {
      energyCode = parameters[R0];
      ReflectionCodebook.decode(parameters, described);
    }
    if (!paused) {
      paused = true;
      excitation.startPause();
      converter.toAutocorrelation(lastReflection, from);
      glide(valid ? described : lastReflection, lastAmplitude, PERIOD);
    } else if (valid) {
      System.arraycopy(reached, 0, from, 0, from.length);
      glide(described, lastAmplitude, 1);
    } else {
      progress = Math.min(progress + 1, PERIOD);
    }
  }

  private void glide(int[] reflection, int lastAmplitude, int firstStep) {
    converter.toAutocorrelation(reflection, to);
    fromAmplitude = lastAmplitude;
    toAmplitude = FrameEnergy.amplitude(energyCode);
    progress = firstStep;
  }

  /** Takes a frame of a pause that is neither speech nor a silence descriptor. */
  void receiveNothing(boolean sidWasDue) {
    progress = Math.min(progress + 1, PERIOD);
    if (fading) {
      energyCode = Math.max(energyCode - 2, 0);
      toAmplitude = FrameEnergy.amplitude(energyCode);
    }
    framesWithoutSid = Math.min(framesWithoutSid + 1, 2 * PERIOD + 1);
    fading |= sidWasDue && framesWithoutSid > 2 * PERIOD;
  }

  /** Writes this frame's parameters and reflection coefficients, and returns its amplitude. */
  int generate(short[] parameters, int[] reflection) {
    parameters[R0] = (short) energyCode;
    parameters[Vselp.INT_LPC] = 1;
    excitation.generate(parameters);
    int share = progress == PERIOD ? 0x7FFF : progress * STEP;
    for (int lag = 0; lag <= ORDER; lag++) {
      reached[lag] = sum32(weigh(to[lag], share), weigh(from[lag], 0x8000 - share));
    }
    if (lattice.solve(reached, reflection)) {
      // GSM 06.06 starts the next glide from the lattice's scaled input, a quarter of this.
      for (int lag = 0; lag <= ORDER; lag++) {
        reached[lag] >>= AutocorrelationLattice.GUARD_BITS;
      }
    }
    return fromAmplitude + (((toAmplitude - fromAmplitude) * share + 0x4000) >> 15);
  }

  @Override
  public void exchange(StateExchange state) {
    excitation.exchange(state);
    paused = state.flag(paused);
    energyCode = state.value(energyCode);
    progress = state.value(progress);
    framesWithoutSid = state.value(framesWithoutSid);
    fading = state.flag(fading);
    fromAmplitude = state.value(fromAmplitude);
    toAmplitude = state.value(toAmplitude);
    state.values(from);
    state.values(to);
    state.values(reached);
  }
}
