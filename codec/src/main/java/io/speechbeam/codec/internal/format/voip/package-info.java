/**
 * The files without a header in which telephone systems keep G.722, G.726, G.729 and Dialogic
 * ADPCM, and the serial format of the G.729 test vectors. {@code VoipFormats} lists them; WAV and
 * AU read their data through the same classes.
 *
 * <p>It uses the format API, the packing classes of those codecs, and {@code PcmFrames} for
 * resampling.
 */
package io.speechbeam.codec.internal.format.voip;
