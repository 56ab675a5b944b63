/**
 * Reads a capture file and strips every layer below RTP.
 *
 * <p>A {@code CaptureReader} walks the file's records. {@code Network} removes link layers, IP and
 * tunnels, {@code TcpStream} cuts TCP into the packets that were framed in it, and {@code Turn}
 * unwraps what a relay wrapped. What remains goes to a {@code PacketSink}; what could not be read
 * is counted in a {@code Census}. This package uses no other part of {@code rtp}.
 */
package io.speechbeam.codec.internal.format.rtp.packets;
