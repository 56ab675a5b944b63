/**
 * Sorts a capture's packets into RTP streams, here called flows until their payloads are known.
 *
 * <p>The {@code Demultiplexer} tells RTP from other traffic and appends each packet to its {@code
 * Flow}, which keeps it in a spool. The {@code SessionDirectory} remembers what SDP declared. The
 * {@code Sequencer} later gives a flow's packets back in sending order. Nothing here looks into a
 * payload. This package may use {@code packets}.
 */
package io.speechbeam.codec.internal.format.rtp.flows;
