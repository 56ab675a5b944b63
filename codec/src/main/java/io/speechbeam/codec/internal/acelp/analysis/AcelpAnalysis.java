package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The stages of an ACELP encoder in the order of the signal, for AMR and EFR to drive. */
public final class AcelpAnalysis implements StreamState {
  /** The input. */
  public final InputSpeech speech;

  /** Its spectral envelope. */
  public final LpAnalysis prediction;

  /** That envelope as it is sent. */
  public final QuantizedSpectrum spectrum = new QuantizedSpectrum();

  /** The perceptual weighting. */
  public final Weighting weighting = new Weighting();

  /** The first estimate of the pitch. */
  public final OpenLoopPitch openLoop = new OpenLoopPitch();

  /** The searches of both codebooks. */
  public final ExcitationSearch excitation;

  /** Makes the stages in their home state. AMR looks a subframe ahead, and EFR does not. */
  public AcelpAnalysis(Standard standard) {
    speech = new InputSpeech(standard == Standard.AMR ? SUBFRAME : 0);
    prediction = new LpAnalysis(standard);
    excitation = new ExcitationSearch(standard, speech, weighting, spectrum);
  }

  @Override
  public void exchange(StateExchange state) {
    speech.exchange(state);
    prediction.exchange(state);
    spectrum.exchange(state);
    weighting.exchange(state);
    excitation.exchange(state);
  }
}
