package io.speechbeam.codec.internal.format.rtp.flows;

/**
 * What SDP says of a payload type.
 *
 * @param isAudio whether it is in an {@code m=audio} line
 * @param encoding its name in upper case, or nothing where SDP relies on a static type
 * @param clockRate that of its timestamps in hertz, or no more than 0 where SDP does not say
 * @param obstacle an option that keeps it from being decoded, or nothing
 * @param offersEncryption whether SRTP was offered, which does not mean that it was used
 */
public record Declaration(
    boolean isAudio,
    String encoding,
    int clockRate,
    boolean octetAligned,
    String obstacle,
    boolean offersEncryption) {
  /** Stands for a type that no SDP mentions. */
  public static final Declaration NONE = new Declaration(true, "", -1, false, "", false);

  /** Returns whether any SDP mentions the type. */
  public boolean exists() {
    return !equals(NONE);
  }

  Declaration named(String name, int hertz, String problem) {
    String first = obstacle.isEmpty() ? problem : obstacle;
    return new Declaration(isAudio, name, hertz, octetAligned, first, offersEncryption);
  }

  Declaration aligned(boolean on) {
    return new Declaration(isAudio, encoding, clockRate, on, obstacle, offersEncryption);
  }

  Declaration secured() {
    return new Declaration(isAudio, encoding, clockRate, octetAligned, obstacle, true);
  }
}
