package io.speechbeam.codec.internal.format.rtp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a payload type carries: by the user's word, else by SDP or the type's fixed meaning,
 * else by the payloads. Whoever names a format, the payloads must fit it.
 */
final class Identification {
  /** The fixed types of RFC 3551 tables 4 and 5. */
  private static final List<String> ASSIGNED =
      List.of(
          "PCMU", "", "G726-32", "GSM", "G723", "DVI4", "DVI4", "LPC", "PCMA", "G722", "L16", "L16",
          "QCELP", "CN", "MPA", "G728", "DVI4", "DVI4", "G729", "CN", "", "", "", "", "", "CELB",
          "JPEG", "", "NV", "", "", "H261", "MPV", "MP2T", "H263");

  /** Fewer packets of no known kind are a stray, or not RTP at all. */
  private static final int NOTABLE_PACKETS = 4;

  private final int type;
  private final Declaration declared;
  private final Evidence evidence;
  private final String assigned;
  private final String encoding;

  Identification(int type, Declaration declared, Evidence evidence) {
    this.type = type;
    this.declared = declared;
    this.evidence = evidence;
    this.assigned = type < ASSIGNED.size() ? ASSIGNED.get(type) : "";
    this.encoding = declared.encoding().isEmpty() ? assigned : declared.encoding();
  }

  Verdict decide(Overrides overrides) {
    if (2 * evidence.cut > evidence.packets && evidence.tried == 0) {
      return Verdict.leftOut("packets cut short by the capture's snap length");
    }
    if (evidence.tried == 0 || encoding.equals("CN")) {
      return Verdict.aside("comfort noise or empty packets");
    }
    boolean events = encoding.equals("TELEPHONE-EVENT") || encoding.equals("TONE");
    if (evidence.isShare(evidence.events, 9) && encoding.isEmpty()) {
      events = true;
    }
    List<PayloadFormat> named = overrides.forType(type);
    if (named.isEmpty() && assigned.isEmpty() && !events) {
      named = overrides.forUnassigned();
    }
    if (!named.isEmpty()) {
      return overridden(named);
    }
    if (events) {
      return Verdict.aside("telephone events (DTMF)");
    }
    if (!declared.obstacle().isEmpty()) {
      return Verdict.leftOut(declared.obstacle());
    }
    return encoding.isEmpty() ? undeclared() : asDeclared();
  }

  private Verdict overridden(List<PayloadFormat> named) {
    PayloadFormat format = bestOf(named);
    PayloadFormat guess = guess();
    // Anything passes as G.711, and the other packing of 4.75 kbit/s as frames that are all bad.
    if (format != null
        && (guess == null
            || guess == format
            || (!format.lacksStructure() && isTypical(format, 1)))) {
      return isEncrypted(format) ? encrypted() : Verdict.speech(format, "");
    }
    return Verdict.leftOut(
        "payloads that are not "
            + (named.size() == 1 ? named.get(0).title : named.get(0).codec.title())
            + " as --rtp-payload says"
            + (guess == null ? "" : ", but " + guess.title));
  }

  private Verdict asDeclared() {
    List<PayloadFormat> named = PayloadFormat.forEncoding(encoding);
    if (named.isEmpty()) {
      return Verdict.leftOut(title(encoding) + ", which is not supported");
    }
    PayloadFormat format = bestOf(named);
    PayloadFormat guess = guess();
    if (format != null && isEncrypted(format)) {
      return encrypted();
    }
    if (format != null && (!format.lacksStructure() || (guess == null && keepsTime(format)))) {
      boolean otherPacking = (format == PayloadFormat.AMR_ALIGNED) != declared.octetAligned();
      boolean contradicts = encoding.startsWith("AMR") && otherPacking;
      return Verdict.speech(format, contradicts ? "read as " + format.title + ", against SDP" : "");
    }
    if (guess != null) {
      boolean expected = named.contains(guess);
      return Verdict.speech(guess, expected ? "" : "read as " + guess.title + ", not " + encoding);
    }
    return Verdict.leftOut(
        "payloads that do not fit " + encoding + " and may be encrypted (SRTP)" + hint());
  }

  private Verdict undeclared() {
    PayloadFormat guess = guess();
    if (guess != null) {
      return Verdict.speech(guess, "");
    }
    if (evidence.isShare(evidence.wideband, 8)) {
      return Verdict.leftOut("AMR-WB, which is not supported");
    }
    if (evidence.isShare(evidence.opusSteps, 5)) {
      return Verdict.leftOut("audio with a 48 kHz clock, probably Opus, which is not supported");
    }
    String what =
        evidence.isShare(evidence.fit(PayloadFormat.ALAW).inStep, 5)
            ? "a byte for each sample and no SDP, so A-law, mu-law or G.722"
            : "payloads with no SDP that are of another codec or encrypted (SRTP)";
    return new Verdict(null, false, what + hint(), evidence.packets >= NOTABLE_PACKETS);
  }

  private String hint() {
    return " (--rtp-payload " + type + "=NAME names a format)";
  }

  /** Returns the format that most payloads fit, if at least half do. */
  private @Nullable PayloadFormat bestOf(List<PayloadFormat> formats) {
    PayloadFormat best = null;
    long bestScore = 0;
    for (PayloadFormat format : formats) {
      Evidence.Fit fit = evidence.fit(format);
      long score = fit.parsed + fit.typical;
      if (evidence.isShare(fit.parsed, 5) && score > bestScore) {
        best = format;
        bestScore = score;
      }
    }
    return best;
  }

  /** Returns the format that the payloads themselves show beyond doubt. */
  private @Nullable PayloadFormat guess() {
    boolean nearlyOther = false;
    for (PayloadFormat format : PayloadFormat.values()) {
      Evidence.Fit fit = evidence.fit(format);
      if (!format.lacksStructure()) {
        // Bad frames are normal on a poor radio link, but not the only kind.
        if (evidence.isShare(fit.parsed, 8) && isTypical(format, 3) && !isWideband(fit)) {
          return format;
        }
        nearlyOther |= evidence.isShare(fit.parsed, 8);
      } else if (format == PayloadFormat.HR_BARE && !nearlyOther) {
        // No other codec sends 14 bytes for 20 ms.
        if (evidence.isShare(fit.parsed, 9) && fit.inStep >= 2 && keepsTime(format)) {
          return format;
        }
      }
    }
    return null;
  }

  /** Empty frames and silence descriptors are alike in both AMR codecs. */
  private boolean isWideband(Evidence.Fit narrowband) {
    return evidence.wideband > narrowband.parsed;
  }

  private boolean isTypical(PayloadFormat format, int tenths) {
    return evidence.isShare(evidence.fit(format).typical, tenths);
  }

  /** Pauses put some packets out of step; another codec or clock rate puts nearly all. */
  private boolean keepsTime(PayloadFormat format) {
    Evidence.Fit fit = evidence.fit(format);
    return fit.outOfStep < NOTABLE_PACKETS || 10 * fit.inStep > fit.outOfStep;
  }

  private boolean isEncrypted(PayloadFormat format) {
    Evidence.Fit fit = evidence.fit(format);
    return format.codec.isSampleBased() && fit.tagged > fit.inStep && 4 * fit.tagged >= fit.parsed;
  }

  private static Verdict encrypted() {
    return Verdict.leftOut("encrypted payloads (SRTP)");
  }

  private static String title(String encoding) {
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
      case "CELB", "JPEG", "NV", "H261", "MPV", "MP2T", "H263" -> "video (" + encoding + ")";
      default -> encoding;
    };
  }
}
