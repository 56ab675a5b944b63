package io.speechbeam.codec.internal.format.rtp.payload;

import java.util.List;

/** The names of RTP's encodings, which are in upper case here. */
final class Encodings {
  /** The fixed types of RFC 3551 tables 4 and 5. */
  private static final List<String> ASSIGNED =
      List.of(
          "PCMU", "", "G726-32", "GSM", "G723", "DVI4", "DVI4", "LPC", "PCMA", "G722", "L16", "L16",
          "QCELP", "CN", "MPA", "G728", "DVI4", "DVI4", "G729", "CN", "", "", "", "", "", "CELB",
          "JPEG", "", "NV", "", "", "H261", "MPV", "MP2T", "H263");

  private static final List<String> VIDEO =
      List.of("CELB", "JPEG", "NV", "H261", "MPV", "MP2T", "H263");

  private Encodings() {}

  /** Returns the encoding that a payload type always stands for, or nothing. */
  static String assigned(int type) {
    return type < ASSIGNED.size() ? ASSIGNED.get(type) : "";
  }

  static boolean isVideo(String encoding) {
    return VIDEO.contains(encoding);
  }

  static boolean isEvent(String encoding) {
    return encoding.equals("TELEPHONE-EVENT") || encoding.equals("TONE");
  }

  /** Returns the name by which people know it. */
  static String title(String encoding) {
    if (encoding.matches("G7[0-9][0-9]1")) {
      return "G." + encoding.substring(1, 4) + ".1";
    }
    if (encoding.matches("G7[0-9][0-9].*")) {
      return "G." + encoding.substring(1);
    }
    return switch (encoding) {
      case "OPUS" -> "Opus";
      case "SPEEX" -> "Speex";
      case "ILBC" -> "iLBC";
      case "DVI4" -> "ADPCM (DVI4)";
      case "MPA" -> "MP3 or other MPEG audio";
      case "MPEG4-GENERIC", "MP4A-LATM" -> "AAC";
      case "RED" -> "redundant audio (RFC 2198)";
      default -> encoding;
    };
  }
}
