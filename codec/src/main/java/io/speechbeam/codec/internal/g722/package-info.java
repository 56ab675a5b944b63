/**
 * ITU-T G.722 at 64 kbit/s: audio at 16 kHz, split into two bands of 4 kHz, each coded with ADPCM.
 * A byte holds two bits of the upper band above six of the lower one.
 *
 * <pre>
 * samples - MirrorFilters.split - SubBand, twice - bytes
 * bytes - SubBand, twice - concealment - MirrorFilters.join - samples
 * </pre>
 *
 * <ul>
 *   <li>{@code MirrorFilters}: the quadrature mirror filters (clause 5)
 *   <li>{@code BandQuantizer}: each band's levels and scale factors (6.2.1.1 to 6.2.1.3 and their
 *       like in 6.2.2)
 *   <li>{@code SubBand}: a band's scale and its predictor of two poles and a {@code ZeroSection}
 *       (6.2.1.4)
 *   <li>{@code G722Decoder}: concealment, which is our own and not that of Appendix III or IV
 * </ul>
 *
 * <p>It uses the core types, the kernels, and {@code g711} for concealment.
 */
package io.speechbeam.codec.internal.g722;
