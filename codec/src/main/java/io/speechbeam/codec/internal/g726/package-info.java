/**
 * ITU-T G.726: ADPCM with one code of 2 to 5 bits for each sample at 8 kHz, and the linear input
 * and output of its Annex A.
 *
 * <p>A code is the quantized difference between a sample and its prediction. Both ends derive the
 * quantizer's scale and the predictor from the codes alone, so one class, {@code AdaptiveCoder}, is
 * encoder and decoder.
 *
 * <ul>
 *   <li>{@code LogQuantizer}: each rate's levels (clauses 4.2.2 and 4.2.3)
 *   <li>{@code ScaleFactor}: the scale and its speed of adaptation (4.2.4 and 4.2.5)
 *   <li>{@code FloatingPredictor}: two poles and six zeros (4.2.6), and the test for tones (4.2.7)
 *   <li>{@code G726Decoder}: concealment, of which the standard has none
 *   <li>{@code G726Packing}: the two orders in which codes fill bytes
 * </ul>
 *
 * <p>It uses the core types, and {@code g711} for concealment.
 */
package io.speechbeam.codec.internal.g726;
