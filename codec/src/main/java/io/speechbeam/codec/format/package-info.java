/**
 * Files of speech. {@link io.speechbeam.codec.format.Formats#open} finds the streams in one, and a
 * {@link io.speechbeam.codec.format.Conversion} writes a stream's frames in any format.
 */
package io.speechbeam.codec.format;
