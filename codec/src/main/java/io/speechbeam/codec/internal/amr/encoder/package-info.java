/**
 * What the AMR-NB encoder adds to {@code acelp.analysis}, whose description has the signal flow and
 * the words. Clauses are those of TS 26.090. It may use {@code acelp}, {@code amr.quantizer} and
 * {@code kernels}, and not the decoder.
 *
 * <p>{@code AmrEncoder} runs the same steps in every mode, and {@code ModeCoding} names each mode's
 * tools:
 *
 * <ul>
 *   <li>for the spectrum (5.2.5), {@code LsfSplitQuantizer} below 12.2;
 *   <li>for the pulses (5.7), {@code FewPulseCodebook} up to 7.95 and {@code EightPulseCodebook} at
 *       10.2;
 *   <li>for the gains (5.8), {@code PairedGains} at 4.75, {@code AdaptiveGains} at 7.95, {@code
 *       SeparateGains} at 12.2, and otherwise {@code JointGains}.
 * </ul>
 *
 * <p>With DTX, {@code DtxTransmitter} (TS 26.093) asks a voice activity detector of TS 26.094,
 * {@code FilterBankVad} (clause 3) or {@code SpectrumVad} (clause 4), and {@code NoiseDescriber}
 * codes the pauses (TS 26.092).
 */
package io.speechbeam.codec.internal.amr.encoder;
