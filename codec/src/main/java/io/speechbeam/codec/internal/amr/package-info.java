/**
 * AMR-NB: its frames and its decoder (TS 26.090 clause 6, with the arithmetic of TS 26.073). It may
 * use {@code acelp}, whose description explains the model and the words, and its own {@code
 * quantizer} and {@code encoder}.
 *
 * <p>{@code AmrDecoder} asks {@code DtxReceiver} whether a frame is speech or part of a pause (TS
 * 26.093). Speech goes this way:
 *
 * <ol>
 *   <li>{@code AmrLsfDecoder} makes the four filters (5.2.5, 5.2.6).
 *   <li>{@code SpeechDecoder} builds each subframe's excitation from the lag, {@code AmrPulses}
 *       (5.7.1) and {@code GainDecoder} (5.8).
 *   <li>{@code GainSmoother} and {@code AntiSparseness} soften what the low rates do to noise and
 *       unvoiced sounds (6.1). {@code SpectralDrift} tells them how steady the spectrum is.
 *   <li>The shared synthesizer and post-filter make speech of it, and {@code OutputFilter} gives
 *       13-bit samples (6.2).
 * </ol>
 *
 * <p>Bad frames go the same way with substituted parameters (TS 26.091): {@code Reception} says how
 * bad, {@code BackgroundDetector} whether the signal is noise, and {@code DipFiller} keeps such
 * noise level. In a pause {@code ComfortNoise} plays what the descriptors say, starting from {@code
 * NoiseHistory} (TS 26.092).
 */
package io.speechbeam.codec.internal.amr;
