/**
 * Transforms of streams that arrive as chunks, in batch and in streaming pipelines. Start with
 * {@link io.speechbeam.transforms.stream.TranscodeStreams}.
 */
package io.speechbeam.transforms.stream;
