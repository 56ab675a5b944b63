/**
 * The commands {@code study} and {@code compare}, and a study's result files. It uses the cli and
 * engine packages, and the public transforms.
 *
 * <p>{@code Corpus} finds the inputs, names them and joins them with their partners. The batch
 * job's shared steps deal these {@code Entry}s to workers, where {@code Scoring} makes the rows
 * that the manifest keeps. {@code Results} then reads the manifest once, in order, into the tables
 * and into the bounded {@code Findings} that the page and the console show.
 */
package io.speechbeam.pipelines.study;
