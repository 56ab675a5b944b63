/**
 * GSM full rate (GSM 06.10). It may use {@code kernels} and the fixed-point basics.
 *
 * <p>The codec is RPE-LTP. It does not search by synthesis: it takes out of the speech what two
 * predictors can foresee, and sends every third sample of the rest. {@code FrEncoder} goes this
 * way:
 *
 * <ol>
 *   <li>{@code Preprocessor} removes the offset and lifts the treble (5.2.1 to 5.2.3).
 *   <li>{@code LpcAnalysis} and {@code LogAreaRatios} find and code the spectrum (5.2.4 to 5.2.9),
 *       and {@code AnalysisFilter} takes it out (5.2.10).
 *   <li>For each subframe {@code LagSearch} finds the best match in {@code PastResidual} (5.2.11,
 *       5.2.12).
 *   <li>{@code GridSearch} picks the strongest <b>grid</b>, one of four sets of thirteen samples
 *       three apart, and {@code PulseLevels} codes them (5.2.13 to 5.2.16).
 * </ol>
 *
 * <p>{@code RpeSynthesizer} reverses that (5.3). Before it, {@code FrReceiver} replaces lost frames
 * (GSM 06.11) and makes comfort noise (GSM 06.12, 06.31).
 */
package io.speechbeam.codec.internal.fr;
