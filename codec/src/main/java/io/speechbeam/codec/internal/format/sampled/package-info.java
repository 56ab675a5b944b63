/**
 * WAV, AU, SPHERE and headerless files of samples.
 *
 * <p>A header gives a {@code Payload}, which is the audio's bytes with any wrong size mended. For
 * bare samples it also gives a {@code SampleLayout}. Samples that are a frame's values as they
 * stand are copied ({@code VerbatimReader}); the rest become numbers ({@code SampleBlocks}), are
 * mixed or kept apart, and are resampled and rounded once ({@code PcmFrames}). Where the payload is
 * a codec's, {@code CodedAudio} hands it to the reader of that codec's headerless format.
 *
 * <p>May use the resampler, G.711, ADPCM and frame layouts, {@code frames} and {@code voip} for
 * coded payloads, and the tools of the package above.
 */
package io.speechbeam.codec.internal.format.sampled;
