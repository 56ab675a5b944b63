/**
 * The commands {@code stream}, {@code play} and {@code collect}. The commands are the API.
 *
 * <p>{@code StreamJob} wires the live job: a {@code TopicSource} or a watched folder, the
 * transforms of {@link io.speechbeam.transforms.stream}, and a topic or {@code WriteWindows}.
 * {@code CheckpointOptions} decides where it starts. This is the only package that uses Kafka's
 * clients; it also uses {@code cli}, {@code engine}, and the public packages of the modules below.
 */
package io.speechbeam.pipelines.stream;
