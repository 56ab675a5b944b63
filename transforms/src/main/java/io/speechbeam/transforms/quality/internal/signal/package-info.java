/**
 * Audio of any length as the measures and the alignment read it: stored, levelled, resampled and
 * cut into utterances. It uses the codec module and nothing else of this one.
 */
package io.speechbeam.transforms.quality.internal.signal;
