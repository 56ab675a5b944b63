/**
 * Has an installed FFmpeg decode audio that Speechbeam cannot, when the user asks for that. {@link
 * io.speechbeam.codec.internal.format.ffmpeg.FfmpegFormat} makes streams of what {@code
 * FfmpegProcess} gives, which is AU audio; {@code FfmpegLog} reads its messages. This is the only
 * place in the module that starts another program.
 *
 * <p>May use the public format classes, and {@code sampled} to read the AU.
 */
package io.speechbeam.codec.internal.format.ffmpeg;
