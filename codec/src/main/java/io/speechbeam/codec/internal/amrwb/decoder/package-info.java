/**
 * The AMR-WB decoder. It may use {@code common}, {@code acelp} and {@code kernels}.
 *
 * <ol>
 *   <li>{@code LinkState} tells from the frame's type whether it is speech or a pause (G.722.2
 *       annex B), and how bad the channel has been.
 *   <li>For speech, {@code IsfConcealer} decodes the spectrum and {@code ExcitationDecoder} the
 *       excitation (clause 6.1), with {@code JointGainDecoder}, {@code PhaseDispersion} and {@code
 *       PitchEmphasis}. These and {@code LagConcealer} also conceal bad frames (appendix I).
 *   <li>In a pause, {@code WideComfortNoise} makes both (annex A).
 *   <li>{@code BandMixer} synthesizes the low band, raises it to 16 kHz and adds the high band
 *       (6.2, 6.3), whose filter at 6.60 kbit/s comes from {@code IsfExtrapolator} (6.3.2).
 * </ol>
 *
 * <p>A frame is <em>bad</em> if it is damaged or <em>missing</em>. A damaged frame's pulses are
 * used, and its lags where they are plausible.
 */
package io.speechbeam.codec.internal.amrwb.decoder;
