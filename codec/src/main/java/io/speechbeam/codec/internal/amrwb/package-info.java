/**
 * AMR-WB: ITU-T G.722.2, which is 3GPP TS 26.190, with the fixed-point arithmetic of TS 26.173.
 * Clauses are those of G.722.2.
 *
 * <p>Speech at 16 kHz is coded at 12.8 kHz, in frames of four subframes of 64 samples. A frame has
 * one filter of order 16, sent as immittance spectral frequencies (ISFs). Each subframe excites it
 * with the past excitation at a pitch lag (the <em>pitch vector</em>) plus a few shaped pulses (the
 * <em>code vector</em>). The decoder fills the band above 6.4 kHz with noise.
 *
 * <p>This package holds the codec's definition only. It uses {@code encoder} and {@code decoder},
 * which both use {@code common} and not each other. All may use {@code acelp} and {@code kernels}.
 */
package io.speechbeam.codec.internal.amrwb;
