/**
 * Files of speech. {@link io.speechbeam.codec.format.Formats#open} finds the streams in one, and a
 * {@link io.speechbeam.codec.format.Conversion} writes a stream's frames in any format:
 *
 * <pre>
 * Input - Formats.open - Recording - AudioStream - frames - Conversion (Target) - Output
 * </pre>
 *
 * <p>This package is the public face. The formats themselves are in {@code
 * io.speechbeam.codec.internal.format}, and {@code Formats} is their registry. It may use the
 * codecs' public classes, and nothing outside this module.
 */
package io.speechbeam.codec.format;
