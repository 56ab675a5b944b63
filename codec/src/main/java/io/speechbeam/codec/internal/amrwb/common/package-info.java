/**
 * What AMR-WB's encoder and decoder share. It may use {@code acelp} and {@code kernels}.
 *
 * <ul>
 *   <li>Frames: {@code WideMode}, {@code AmrWbLayouts}, {@code LagIndexes} (G.722.2 clause 5.7) and
 *       {@code PulseIndexes} (5.8.2).
 *   <li>The spectrum: {@code IsfCodebook} and {@code QuantizedEnvelope} (5.2.5), {@code
 *       Immittances} and {@code IspConverter} (5.2.4, 5.2.6).
 *   <li>The excitation: {@code PastExcitation} (5.7), {@code CodeShaper} (5.8), {@code
 *       JointGainCodebook} and {@code CodeGainPredictor} (5.9), {@code Enhancer} (6.1).
 *   <li>Synthesis, which the encoder repeats to choose the high band's gain: {@code LowBand} (6.1,
 *       6.2), {@code HighBandNoise} and {@code BandFilter} (6.3), {@code RateConverter}.
 *   <li>Arithmetic: {@code Blocks}, {@code FirFilter}, {@code WideAllPoleFilter}, {@code Biquad}
 *       and {@code Mantissas}. Each fast sum stands beside the bound that allows it and its
 *       saturating twin.
 * </ul>
 *
 * <p>Words of our own: a <em>vector</em> is a subframe with zeros on either side. A signal's
 * <em>scale</em> is its number of fractional bits, which follows its level. An <em>energy</em> is
 * twice a sum of squares plus 1, as the standard forms it. Lags are counted in quarters of a
 * sample.
 */
package io.speechbeam.codec.internal.amrwb.common;
