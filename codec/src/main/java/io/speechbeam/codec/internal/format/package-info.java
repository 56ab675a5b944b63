/**
 * Tools that the formats share: views and spools of bytes, the choice and mixing of channels,
 * resampling into frames, and limits.
 *
 * <p>Most packages below this one are a family of formats, and list them for the registry, {@link
 * io.speechbeam.codec.format.Formats}. This package may use the module's public classes and the
 * resampler, and none of the packages below it.
 */
package io.speechbeam.codec.internal.format;
