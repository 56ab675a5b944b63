package io.speechbeam.codec.internal.format.rtp.packets;

/**
 * Where and when a packet was captured.
 *
 * @param offset that of its record in the file
 * @param micros the capture's clock, counted from 1970, or {@link #UNTIMED}
 */
public record Arrival(long offset, long micros) {
  /** A second of the capture's clock. */
  public static final long SECOND = 1_000_000;

  /** The time of a packet whose record has none. */
  public static final long UNTIMED = -1;

  /** The end of the year 9999. Below it, sums and differences of times cannot overflow. */
  private static final long LATEST = 253_402_300_799L * SECOND;

  /** Takes a time that no clock can have shown as none. */
  public Arrival {
    micros = micros < 0 || micros > LATEST ? UNTIMED : micros;
  }

  /** Returns whether the capture tells its time. */
  public boolean isTimed() {
    return micros != UNTIMED;
  }
}
