/**
 * Objective measures of speech quality. {@link io.speechbeam.transforms.quality.Scorer} scores one
 * pair of signals and needs no Beam; the transforms score and summarize whole collections.
 */
package io.speechbeam.transforms.quality;
