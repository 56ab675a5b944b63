/**
 * Transforms of streams that arrive as chunks, in batch and in streaming pipelines. Start with
 * {@link io.speechbeam.transforms.stream.TranscodeStreams}. The package uses Beam's SDK, {@code
 * records}, {@code files} and {@code storage}, and no runner.
 *
 * <p>A chunk's way through a stream: {@code TranscodeStreamFn} loads the {@code Progress}; {@code
 * LiveStream} holds the chunk in the {@code ReorderBuffer} if it is early, where {@code Probation}
 * judges its position; {@code LiveOutput} conceals any gap and runs the frames through the {@code
 * Chain} of codecs.
 */
package io.speechbeam.transforms.stream;
