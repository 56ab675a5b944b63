/**
 * Frames as Avro records, and files of those records. Nothing here needs Beam: the package uses the
 * codec and schemas modules, Avro, and {@code storage} for the wording of faults.
 *
 * <p>{@link io.speechbeam.transforms.records.Chunker} makes chunks of frames, {@link
 * io.speechbeam.transforms.records.Chunks} gives the frames back, and {@link
 * io.speechbeam.transforms.records.AvroFormats} adds both kinds of file to the formats.
 */
package io.speechbeam.transforms.records;
