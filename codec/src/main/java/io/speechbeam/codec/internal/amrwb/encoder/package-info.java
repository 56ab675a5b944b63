/**
 * The AMR-WB encoder. It may use {@code common}, {@code acelp} and {@code kernels}.
 *
 * <p>For each frame:
 *
 * <ol>
 *   <li>{@code ScaledSpeech} lowers the input to 12.8 kHz (G.722.2 clause 5.1).
 *   <li>{@code SubBandVad} detects voice, with {@code SubBands}, {@code SubBandNoise} and {@code
 *       TalkerLevel} (9).
 *   <li>{@code EnvelopeAnalysis} and {@code IspRoots} find the spectrum (5.2), and {@code
 *       OpenLoopLags} the rough pitch (5.4).
 *   <li>In a pause, {@code BackgroundDescriber} makes a silence descriptor (annex A). Otherwise
 *       {@code IsfQuantizer} codes the spectrum (5.2.5), and {@code ExcitationEncoder} the rest.
 * </ol>
 *
 * <p>For each subframe of speech:
 *
 * <ol>
 *   <li>{@code WeightedTarget} makes the target and the impulse response (5.5, 5.6).
 *   <li>{@code ClosedLoopLag} chooses the lag, and two {@code PitchTrial}s whether to smooth the
 *       pitch vector. {@code ResonanceGuard} may limit its gain (5.7).
 *   <li>{@code AlgebraicSearch} chooses the pulses, with {@code PulseTargets} and {@code
 *       PulseCombination} (5.8.3).
 *   <li>{@code JointGainSearch} chooses the gains (5.9), and {@code HighBandGain} that of the high
 *       band (5.11).
 * </ol>
 *
 * <p>Words of our own: the <em>ideal</em> excitation is the one that would meet the target. The
 * <em>guide</em>, a mix of that and the target's correlations, gives each position its sign and its
 * <em>promise</em>. A <em>place</em> is a position, numbered track by track.
 */
package io.speechbeam.codec.internal.amrwb.encoder;
