/**
 * ITU-T G.711: {@code Companding} maps each sample to one of 256 codes, by A-law or mu-law, and
 * back. The decoder fills lost frames with {@code PitchRepetition}, in the manner of Appendix I. It
 * may use {@code pcm} for its layout.
 */
package io.speechbeam.codec.internal.g711;
