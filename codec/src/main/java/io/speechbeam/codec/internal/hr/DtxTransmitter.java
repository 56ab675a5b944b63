package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.R0;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The transmitter's side of a pause (GSM 06.41, and GSM 06.22 clause 5.1). A silence descriptor
 * averages eight frames without voice. Until there are eight, speech frames are sent as a hangover
 * or, after a short burst, the last descriptor again.
 */
final class DtxTransmitter implements StreamState {
  private static final int AVERAGED = 8;

  /** A burst is short if fewer frames than these have passed since the last new descriptor. */
  private static final int FRESH_FRAMES = 24;

  private final NoiseExcitation excitation = new NoiseExcitation();
  private final int[] amplitudes = new int[AVERAGED];
  private final int[][] autocorrelations = new int[AVERAGED][ORDER + 1];
  private int next;
  private int quietFrames;
  private int sinceUpdate = FRESH_FRAMES;
  private boolean noiseIsFresh;

  /** R0 and LPC1 to LPC3. */
  private final short[] descriptor = new short[Vselp.INT_LPC];

  private final ReflectionQuantizer quantizer;
  private final int[] average = new int[ORDER + 1];

  DtxTransmitter(ReflectionQuantizer quantizer) {
    this.quantizer = quantizer;
  }

  /**
   * Takes a frame's voice activity and unquantized analysis, and returns whether to send a silence
   * descriptor. If so, {@code parameters} become those of its comfort noise.
   */
  boolean describe(boolean voice, int amplitude, int[] autocorrelation, short[] parameters) {
    sinceUpdate = Math.min(sinceUpdate + 1, FRESH_FRAMES);
    quietFrames = voice ? 0 : Math.min(quietFrames + 1, AVERAGED + 1);
    if (voice) {
      return false;
    }
    if (quietFrames == 1) {
      noiseIsFresh = sinceUpdate < FRESH_FRAMES;
    }
    amplitudes[next] = amplitude;
    System.arraycopy(autocorrelation, 0, autocorrelations[next], 0, ORDER + 1);
    next = (next + 1) % AVERAGED;

    int firstDescriptor = noiseIsFresh ? 1 : AVERAGED;
    if (quietFrames < firstDescriptor) {
      return false;
    }
    if (quietFrames == firstDescriptor) {
      excitation.startPause();
    }
    if (quietFrames >= AVERAGED) {
      updateDescriptor();
    }
    System.arraycopy(descriptor, 0, parameters, 0, descriptor.length);
    excitation.generate(parameters);
    return true;
  }

  void recordSpeech(short[] parameters) {
    excitation.recordSpeech(parameters);
  }

  private void updateDescriptor() {
    sinceUpdate = 0;
    int mean = 0;
    for (int amplitude : amplitudes) {
      mean += amplitude >> 3;
    }
    descriptor[R0] = (short) FrameEnergy.quantize(mean);
    for (int lag = 0; lag <= ORDER; lag++) {
      average[lag] = 0;
      for (int[] autocorrelation : autocorrelations) {
        average[lag] = sum32(average[lag], HrMath.shiftRounded(autocorrelation[lag], 3));
      }
    }
    quantizer.quantize(average, descriptor);
  }

  @Override
  public void exchange(StateExchange state) {
    excitation.exchange(state);
    state.values(amplitudes);
    for (int[] autocorrelation : autocorrelations) {
      state.values(autocorrelation);
    }
    next = state.value(next);
    quietFrames = state.value(quietFrames);
    sinceUpdate = state.value(sinceUpdate);
    noiseIsFresh = state.flag(noiseIsFresh);
    state.values(descriptor);
  }
}
