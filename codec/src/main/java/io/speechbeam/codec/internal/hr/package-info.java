/**
 * GSM half rate (TS 46.020, with the arithmetic of GSM 06.06). It may use {@code vad} and {@code
 * kernels}.
 *
 * <p>The codec is VSELP: an excitation through a filter of order 10, as in ACELP, but a codeword's
 * bits add or subtract basis vectors. A frame has one of four voicing modes. In mode 0, unvoiced, a
 * second codebook replaces the long-term predictor. {@code HrEncoder} goes this way:
 *
 * <ol>
 *   <li>{@code HighPassFilter} (4.1.1); {@code Covariance} and {@code FlatRecursion} find
 *       reflection coefficients (4.1.3), {@code ReflectionQuantizer} codes them (4.1.4), and {@code
 *       FrameEnergy} the level (4.1.5).
 *   <li>{@code SoftInterpolation} gives each subframe its filter (4.1.6), and {@code
 *       SpectralWeighting} the weighting (4.1.7).
 *   <li>{@code OpenLoopSearch} finds a trajectory of lags and the voicing mode (4.1.8).
 *   <li>{@code SubframeEncoder} settles the lag with {@code ClosedLoopSearch} (4.1.8.5), the
 *       codewords with {@code CodeSearch} (4.1.10) and both gains with {@code GainSearch} (4.1.11).
 * </ol>
 *
 * <p>{@code HrDecoder} builds the {@code CombinedExcitation} (4.2.1), and passes it through {@code
 * PitchPrefilter} (4.2.2), the synthesis filter (4.2.3) and {@code SpectralPostfilter} (4.2.4).
 * {@code FrameRepair} and {@code Muting} hide bad frames (GSM 06.21); {@code DtxTransmitter} and
 * {@code ComfortNoise} make pauses (GSM 06.41, 06.22).
 *
 * <p>The standard's symbols: <b>R0</b> is the frame's energy, <b>GS</b> the factor that corrects a
 * subframe's expected energy, and <b>P0</b> the first vector's share of that. A search maximizes
 * <b>C²/G</b>, a squared correlation over an energy.
 */
package io.speechbeam.codec.internal.hr;
