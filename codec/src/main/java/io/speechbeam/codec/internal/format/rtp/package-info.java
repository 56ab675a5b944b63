/**
 * Reads calls from packet captures. A capture is read once, and passes four packages in turn, each
 * of which may use only those before it:
 *
 * <ol>
 *   <li>{@code packets} strips the file's records, the network's layers and tunnels.
 *   <li>{@code flows} sorts the packets into RTP streams, in a temporary file.
 *   <li>{@code payload} finds what each stream carries.
 *   <li>{@code timeline} places its speech in time, as the stream is read.
 * </ol>
 *
 * <p>This package wires them into formats, and joins the streams of a {@code Call}. A side is one
 * direction of a call, and a leg is one stream within a side.
 */
package io.speechbeam.codec.internal.format.rtp;
