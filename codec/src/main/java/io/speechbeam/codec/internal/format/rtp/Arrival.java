package io.speechbeam.codec.internal.format.rtp;

/**
 * Where and when a packet was captured.
 *
 * @param offset that of its record in the file
 * @param micros the capture's clock, or 0 if it has none
 */
record Arrival(long offset, long micros) {
  static final long SECOND = 1_000_000;
}
