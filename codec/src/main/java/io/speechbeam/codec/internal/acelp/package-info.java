/**
 * The decoder's side of the ACELP codec that GSM-EFR and AMR-NB share, and the arithmetic that both
 * ends need. Clauses are those of TS 26.090. It may use {@code kernels} and the fixed-point basics.
 *
 * <p>ACELP models speech as an excitation through a filter of order 10. A frame sends the filter's
 * spectrum, and for each of four subframes of 40 samples the excitation, as the sum of two vectors
 * with a gain each: the past excitation repeated at the pitch lag (the adaptive codebook), and a
 * few pulses (the algebraic or fixed codebook).
 *
 * <ol>
 *   <li>{@code LsfDecoder} and {@code LspConverter} make each subframe's filter (5.2.4 to 5.2.6).
 *   <li>{@code PitchLags} and {@code AdaptiveCodebook} give the first vector (5.6), and {@code
 *       TenPulses} the second (5.7.1).
 *   <li>{@code GainTables} and {@code GainPredictor} give the gains (5.8), and {@code Excitation}
 *       the sum (6.1).
 *   <li>{@code Synthesizer} filters it; {@code PostFilter} and {@code OutputStage} sharpen the
 *       formants and restore the level (6.2).
 * </ol>
 *
 * <p>In a bad frame {@code ErrorState} and {@code GainConcealer} replace the gains (TS 26.091). In
 * a pause {@code NoiseGenerator} excites the filter (TS 26.092).
 *
 * <p>Words used here:
 *
 * <ul>
 *   <li><b>Qn</b>: a whole number that stands for itself over 2^n.
 *   <li><b>Doubled energy</b>: twice a sum of squares. The standards double each product of 16-bit
 *       values, and their thresholds assume it.
 *   <li><b>Track</b>: one of the interleaved sets of positions that a pulse may take, such as 0, 5,
 *       ..., 35.
 *   <li><b>Place</b>: a position's number within its track.
 * </ul>
 */
package io.speechbeam.codec.internal.acelp;
