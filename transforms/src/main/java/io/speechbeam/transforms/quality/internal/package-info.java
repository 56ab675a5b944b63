/**
 * The measures, and one recording's way through a study. Not part of the API. It may use its two
 * subpackages, and what the quality package uses.
 *
 * <p>A {@code SpeechFile} decodes a stream. A {@code Trial} runs it through each condition of a
 * {@code Protocol}, or has an {@code AlignedPair} bring a partner into step. An {@code Assessment}
 * then holds the results of {@code Comparison}, which feeds {@code FrameMeasures} (the segmental
 * SNRs, LLR, WSS and cepstral distance) and {@code Intelligibility} (STOI and ESTOI) at 8 kHz, and
 * of {@code UpperBand} at 16 kHz.
 */
package io.speechbeam.transforms.quality.internal;
