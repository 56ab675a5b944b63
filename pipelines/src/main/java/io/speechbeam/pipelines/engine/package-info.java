/**
 * Runs the commands' pipelines: Beam's options, an embedded Flink or a cluster, and the options
 * that the batch commands share. It may use cli, gcs, the transforms and Flink, and knows no
 * command. Not API.
 */
package io.speechbeam.pipelines.engine;
