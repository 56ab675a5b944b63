/**
 * Telephone speech codecs, bit-exact to their standards.
 *
 * <p>A {@link io.speechbeam.codec.Codec} makes {@link io.speechbeam.codec.Encoder}s and {@link
 * io.speechbeam.codec.Decoder}s, which work on {@link io.speechbeam.codec.Frame}s of 20 ms.
 * Packages named {@code internal} are not part of the API and may change in any release.
 */
package io.speechbeam.codec;
