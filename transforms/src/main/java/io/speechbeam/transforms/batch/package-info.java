/**
 * Converts many files into a folder, resumably and with a report.
 *
 * <pre>
 * found files -------------+
 * earlier manifest parts --+-- group by name -- decide -- deal -- convert -- manifest parts -- report
 * the output's listing ----+
 * </pre>
 *
 * <p>{@link io.speechbeam.transforms.batch.TranscodeRecordings} is all of it, and {@code
 * DecideOutputs}, {@code ConvertRecordings} and {@code WriteReport} are its steps. The words used
 * here:
 *
 * <ul>
 *   <li>The <i>manifest</i> has a row for every input that any run has converted: what went into
 *       which output. Workers store it in <i>parts</i> as they go, so a killed run keeps its work.
 *   <li>A <i>fact</i> is one thing known about a name. Names that could clash are a <i>family</i>,
 *       and {@code Decider} turns a family's facts into a <i>decision</i> for each input.
 *   <li>A <i>parcel</i> carries work between the converting steps. A <i>shard</i> is an Avro file
 *       that holds many recordings, and a <i>range</i> a stretch of a recording between homing
 *       frames.
 * </ul>
 *
 * <p>It may use the packages files, storage, records and quality, and Beam's SDK but no runner.
 */
package io.speechbeam.transforms.batch;
