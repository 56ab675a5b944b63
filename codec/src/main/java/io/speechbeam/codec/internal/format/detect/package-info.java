/**
 * Decides what a file is, so that nothing is decoded as what it is not. {@code Detection} holds the
 * order of the tests. {@code ForeignFormats} names refused files by their magic numbers, and {@code
 * FrameSignature}, {@code MpegFrames} and {@code PlainText} know others by their patterns. {@code
 * GzipContent} unwraps a file before any of this.
 *
 * <p>May use the public format classes, the tools of the package above, and {@code frames}.
 */
package io.speechbeam.codec.internal.format.detect;
