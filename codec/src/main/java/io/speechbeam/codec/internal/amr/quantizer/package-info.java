/**
 * What the AMR encoder and decoder must agree on: the codebooks of line spectral frequencies and of
 * gains, and the predictor of the fixed codebook gain. It may use {@code acelp}.
 */
package io.speechbeam.codec.internal.amr.quantizer;
