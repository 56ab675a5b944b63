/**
 * GSM enhanced full rate (GSM 06.60, with the arithmetic of GSM 06.53). It may use {@code acelp},
 * whose descriptions explain the model and the words, {@code vad}, and the layout of AMR 12.2.
 *
 * <p>Its speech frames are those of AMR 12.2, so {@code EfrEncoder} (clause 5) and {@code
 * EfrDecoder} (clause 6) only drive the shared steps. It differs in having no lookahead, in its
 * output stage, and in its pauses:
 *
 * <ul>
 *   <li>{@code DtxTransmitter} decides which frames are speech (GSM 06.81) and describes the noise
 *       in the others, from {@code NoiseHistory} (GSM 06.62).
 *   <li>{@code DtxReceiver} reads the receiver's flags, and {@code ComfortNoise} glides from one
 *       descriptor to the next.
 * </ul>
 *
 * <p>A descriptor is a frame of full size in which 95 bits are a codeword ({@code EfrFrames}). It
 * is coded against the averages of the last <b>hangover</b>: seven frames of noise that are still
 * sent as speech.
 */
package io.speechbeam.codec.internal.efr;
