/**
 * Moves streams between GSM-EFR and AMR 12.2, which TS 26.071 makes the same speech codec with
 * different silence descriptors. It may use those two codecs and {@code acelp}.
 */
package io.speechbeam.codec.internal.repack;
