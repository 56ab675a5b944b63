package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.InputSpeech;
import io.speechbeam.codec.internal.acelp.analysis.LagCoding;
import io.speechbeam.codec.internal.acelp.analysis.OpenLoopPitch;

/**
 * A voice activity detector of TS 26.094. What it observes of a frame's open-loop pitch search
 * counts from the next frame on.
 */
interface VoiceDetector extends StreamState {
  /** Returns whether the newest input has voice, the detector's own hangover included. */
  boolean detect(InputSpeech speech);

  /** Takes the results of one of the frame's one or two searches. */
  void observeSearch(OpenLoopPitch search, LagCoding lags, boolean last);

  /** Takes the lags of the frame's two halves. */
  void observeLags(int[] lags, ModeCoding coding);
}
