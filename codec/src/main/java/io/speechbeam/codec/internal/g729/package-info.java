/**
 * ITU-T G.729 Annex A, an ACELP codec at 8 kbit/s, with the silence compression of Annex B. The
 * arithmetic is that of the ITU-T's fixed-point program. Clauses are those of G.729.
 *
 * <p>The standard's frame is 10 ms, or two subframes of 40 samples. Here it is called a
 * <em>half</em>, because {@code G729Frames} puts two in a frame of ours. A <em>descriptor</em>
 * (SID) tells the level and spectrum of the noise in a pause.
 *
 * <p>Both ends keep the same three things:
 *
 * <ul>
 *   <li>{@code PredictedSpectrum}: the synthesis filters, from line spectral frequencies that an
 *       {@code LsfPredictor} and two stages of {@code LsfStage} describe (3.2.4 to 3.2.6)
 *   <li>{@code ExcitationHistory}: the past excitation at a lag from {@code ThirdLags} (3.7), plus
 *       four pulses (3.8), scaled by {@code ConjugateGains} (3.9)
 *   <li>{@code RandomExcitation}: what takes its place in a pause (B.4.4)
 * </ul>
 *
 * <p>{@code G729Decoder} passes that excitation through those filters, and conceals erasures (4.4).
 * Its post-filter is that of AMR, with {@code LongTermFilter} inside (A.4.2) and {@code HighPass}
 * after it (4.2.5).
 *
 * <p>{@code G729Encoder} takes these steps:
 *
 * <ol>
 *   <li>{@code HighPass}, {@code WindowedAutocorrelation}, {@code Durbin} and {@code LspRoots} find
 *       the spectrum (3.1 to 3.2.3).
 *   <li>With DTX, {@code ActivityDetector} looks for a pause (B.3). In one, {@code
 *       DescriptorSchedule} and {@code DescriptorSearch} do the rest (B.4).
 *   <li>{@code LsfSearch} quantizes the spectrum (3.2.4).
 *   <li>{@code DecimatedPitch} finds a rough lag (A.3.4).
 *   <li>{@code SubframeSearch} refines it (A.3.7), and calls {@code FourPulseSearch} (A.3.8) and
 *       {@code ConjugateGainSearch} (3.9.2), which {@code Taming} holds back.
 * </ol>
 *
 * <p>It uses the core types, the kernels, and {@code acelp} wherever the arithmetic is the same.
 */
package io.speechbeam.codec.internal.g729;
