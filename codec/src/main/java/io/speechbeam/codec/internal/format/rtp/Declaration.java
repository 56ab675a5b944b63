package io.speechbeam.codec.internal.format.rtp;

/**
 * What SDP says of a payload type.
 *
 * @param encoding its name in upper case, or nothing where SDP relies on a static type
 * @param obstacle what else keeps it from being decoded, such as encryption, or nothing
 */
record Declaration(String encoding, boolean octetAligned, String obstacle) {
  static final Declaration NONE = new Declaration("", false, "");
}
