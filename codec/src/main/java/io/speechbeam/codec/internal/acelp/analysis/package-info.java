/**
 * The analysis that the AMR and EFR encoders share: linear prediction, perceptual weighting, and
 * the searches of the adaptive and the algebraic codebook. Clauses are those of TS 26.090.
 */
package io.speechbeam.codec.internal.acelp.analysis;
