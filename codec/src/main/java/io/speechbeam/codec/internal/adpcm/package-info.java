/**
 * Decoders of the 4-bit ADPCM that recorders and voice boards write: IMA and Microsoft ADPCM, which
 * WAV files hold in blocks, and Dialogic's. No standard fixes their rounding; it is that of SoX.
 *
 * <p>These are ways of storing samples at any rate, with no frames of 20 ms, so file formats call
 * them and they are no {@code Codec}. They use only {@code FixedPoint}, and do no I/O.
 */
package io.speechbeam.codec.internal.adpcm;
