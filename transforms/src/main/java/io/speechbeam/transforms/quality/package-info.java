/**
 * Objective measures of speech quality. {@link io.speechbeam.transforms.quality.Scorer} scores one
 * pair of signals, {@link io.speechbeam.transforms.quality.FileComparison} two files, and {@link
 * io.speechbeam.transforms.quality.Experiment} one file under many conditions; these need no
 * pipeline. The transforms score and summarize whole collections. It uses the channel, files,
 * records and storage packages.
 */
package io.speechbeam.transforms.quality;
