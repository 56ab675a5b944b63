/**
 * The analysis that the AMR-NB and EFR encoders share. Clauses are those of TS 26.090. It may use
 * {@code acelp}, whose description explains the model, and {@code kernels}.
 *
 * <p>{@code AcelpAnalysis} holds the stages, in the order of the signal:
 *
 * <ol>
 *   <li>{@code InputSpeech} halves and high-pass filters the input (5.1).
 *   <li>{@code LpAnalysis} finds the spectrum, by {@code Autocorrelation}, {@code Levinson} and
 *       {@code LspRoots} (5.2.1 to 5.2.3), and {@code QuantizedSpectrum} codes it (5.2.5).
 *   <li>{@code Weighting} shapes the error so that the formants hide it, and {@code OpenLoopPitch}
 *       estimates the lag (5.3).
 *   <li>For each subframe {@code ExcitationSearch} tries excitations through the filters and keeps
 *       the closest: {@code ClosedLoopPitch} the lag (5.6), {@code PulseSearch} and {@code
 *       PulsePairSearch} the pulses (5.7), {@code ScalarGains} the gains (5.8).
 *   <li>{@code FilterMemory} carries the result into the next subframe (5.9).
 * </ol>
 *
 * <p>Words used here:
 *
 * <ul>
 *   <li><b>Guide</b>: the signal whose sign at each position fixes the sign of a pulse there before
 *       the search; b(n) in 5.7.2.
 *   <li><b>Trial</b>: one candidate set of pulses, grown from one starting choice.
 *   <li><b>Slot</b>: a position's index in tables that are sorted by track, so that a track's
 *       places lie side by side.
 * </ul>
 */
package io.speechbeam.codec.internal.acelp.analysis;
