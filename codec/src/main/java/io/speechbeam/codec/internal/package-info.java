/**
 * What all codecs share: the interfaces that a codec implements ({@code CodecDefinition}), the
 * standards' saturating arithmetic, bit packing, tables and snapshots. It may use the frame types
 * of the public package, and no codec.
 *
 * <p>Not API: this package and those below it may change in any release.
 */
package io.speechbeam.codec.internal;
