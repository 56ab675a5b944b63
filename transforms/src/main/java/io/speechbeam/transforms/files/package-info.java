/**
 * Finds a job's input files, opens them, and writes recordings into a folder.
 *
 * <p>{@link io.speechbeam.transforms.files.FindRecordings} gives a {@link
 * io.speechbeam.transforms.files.SourceFile} for each file, and for each member of a <i>bundle</i>,
 * which is a zip or tar file. The package may use storage and records, and knows no job.
 */
package io.speechbeam.transforms.files;
