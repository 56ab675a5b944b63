package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.rtp.flows.Declaration;
import io.speechbeam.codec.internal.format.rtp.payload.Verdict.Kind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a stretch of packets carries: by the user's word, else by SDP or the type's fixed
 * meaning, else by the payloads. Whoever names a format, the payloads must fit it, and they alone
 * show whether they are encrypted.
 */
final class Identification {
  /** Fewer packets of no known kind are a stray, or not RTP at all. */
  private static final int NOTABLE_PACKETS = 4;

  /** Chance can make a few packets look like some format, or like a cipher, but not this many. */
  static final int MANY_PACKETS = 20;

  /** Two seconds of random G.711 are worth a remark, even with no other sign of encryption. */
  private static final int SUSPECT_PACKETS = 100;

  private static final int OPUS_RATE = 48_000;

  private final int type;
  private final Declaration declared;
  private final Evidence evidence;
  private final Set<PayloadFormat> credible;
  private final @Nullable PayloadFormat clear;
  private final String encoding;

  /**
   * Prepares a decision.
   *
   * @param credible the formats that may be concluded from only a few payloads
   * @param clear the format that this payload type has, unencrypted, elsewhere in the flow
   */
  Identification(
      int type,
      Declaration declared,
      Evidence evidence,
      Set<PayloadFormat> credible,
      @Nullable PayloadFormat clear) {
    this.type = type;
    this.declared = declared;
    this.evidence = evidence;
    this.credible = credible;
    this.clear = clear;
    this.encoding = declared.encoding().isEmpty() ? Encodings.assigned(type) : declared.encoding();
  }

  Verdict decide(Overrides overrides) {
    boolean events =
        Encodings.isEvent(encoding) || (encoding.isEmpty() && evidence.isShare(evidence.events, 9));
    boolean video = !declared.isAudio() || Encodings.isVideo(encoding);
    if (2 * evidence.cut > evidence.packets && evidence.tried == 0) {
      Kind kind = video ? Kind.NOT_AUDIO : Kind.BROKEN;
      return without(kind, "packets cut short by the capture's snap length");
    }
    if (evidence.tried == 0 || encoding.equals("CN")) {
      return without(Kind.ASIDE, "comfort noise or empty packets");
    }
    List<PayloadFormat> named = overrides.forType(type);
    if (named.isEmpty() && Encodings.assigned(type).isEmpty() && !events && !video) {
      named = overrides.forUnassigned();
    }
    if (!named.isEmpty()) {
      return overridden(named);
    }
    if (events) {
      return without(Kind.ASIDE, "telephone events (DTMF)");
    }
    if (video) {
      return without(Kind.NOT_AUDIO, "video or other media that is not audio");
    }
    return encoding.isEmpty() ? undeclared() : asDeclared();
  }

  private Verdict overridden(List<PayloadFormat> named) {
    PayloadFormat format = bestOf(named);
    PayloadFormat guess = guess();
    if (guess == null && isEncrypted(named)) {
      return encrypted();
    }
    // Anything passes as G.711, and the other packing of 4.75 kbit/s as frames that are all bad.
    if (format != null
        && (guess == null
            || guess == format
            || (!format.lacksStructure() && isTypical(format, 1)))) {
      return speech(format, "");
    }
    String name = named.size() == 1 ? named.get(0).title : named.get(0).codec.title();
    String instead = guess == null ? "" : ", but " + guess.title;
    return broken("payloads that are not " + name + " as --rtp-payload says" + instead);
  }

  private Verdict asDeclared() {
    List<PayloadFormat> named = PayloadFormat.forEncoding(encoding);
    if (named.isEmpty()) {
      return without(Kind.FOREIGN, Encodings.title(encoding) + ", which is not supported");
    }
    // The two wideband codecs are declared with either rate.
    int rate = declared.clockRate();
    if (rate > 0 && rate != Codec.SAMPLE_RATE && rate != named.get(0).codec.sampleRate()) {
      return without(Kind.FOREIGN, encoding + " at " + rate + " Hz");
    }
    if (!declared.obstacle().isEmpty()) {
      return without(Kind.FOREIGN, encoding + " with " + declared.obstacle());
    }
    PayloadFormat format = bestOf(named);
    PayloadFormat guess = guess();
    if (guess == null && isEncrypted(named)) {
      return encrypted();
    }
    if (format != null && (!format.lacksStructure() || (guess == null && keepsTime(format)))) {
      PayloadFormat read = inEvidentBitOrder(format);
      boolean aligned =
          format == PayloadFormat.AMR_ALIGNED || format == PayloadFormat.AMR_WB_ALIGNED;
      boolean contradicts =
          read != format || (format.isAmr() && aligned != declared.octetAligned());
      return speech(read, contradicts ? "read as " + read.title + ", against SDP" : "");
    }
    if (guess != null) {
      boolean expected = named.contains(guess);
      return speech(guess, expected ? "" : "read as " + guess.title + ", not " + encoding);
    }
    return broken("payloads that do not fit " + encoding + hint());
  }

  private Verdict undeclared() {
    PayloadFormat guess = guess();
    if (guess != null) {
      return speech(guess, "");
    }
    if (evidence.isShare(evidence.opusSteps, 5)) {
      String what = "audio with a 48 kHz clock, probably Opus, which is not supported";
      return new Verdict(Kind.FOREIGN, null, what, OPUS_RATE, false);
    }
    if (clear != null) {
      return isEncrypted(List.of(clear))
          ? encrypted()
          : broken("payloads that are not " + clear.title);
    }
    PayloadFormat sampled = inStepWithTimestamps();
    if (sampled != null && !sampled.isG711() && evidence.tried >= MANY_PACKETS) {
      PayloadFormat format = inEvidentBitOrder(sampled);
      if (isTypical(format, 7)) {
        return speech(format, "with no SDP it is taken as " + format.title + hint());
      }
    }
    Kind kind = evidence.packets < NOTABLE_PACKETS ? Kind.STRAY : Kind.FOREIGN;
    if (kind == Kind.FOREIGN
        && (evidence.isShare(evidence.large, 2) || !evidence.isShare(evidence.forwardSteps, 3))) {
      kind = Kind.NOT_AUDIO;
    }
    return without(kind, unnamed() + hint());
  }

  /** Returns the first codec of single samples whose duration the payloads have, or null. */
  private @Nullable PayloadFormat inStepWithTimestamps() {
    for (PayloadFormat format : PayloadFormat.values()) {
      if (format.codec.isSampleBased() && evidence.isShare(evidence.fit(format).inStep, 5)) {
        return format;
      }
    }
    return null;
  }

  /** Many devices announce G.726 in one bit order and send the other. */
  private PayloadFormat inEvidentBitOrder(PayloadFormat format) {
    PayloadFormat other = format.inOtherBitOrder();
    long advantage = evidence.fit(other).typical - evidence.fit(format).typical;
    return evidence.isShare(advantage, 1) && isTypical(other, 7) ? other : format;
  }

  /** Describes payloads that nothing names, as far as their lengths and their bytes tell. */
  private String unnamed() {
    if (inStepWithTimestamps() == PayloadFormat.ALAW) {
      return "a byte for each sample and no SDP, so A-law, mu-law or G.722";
    }
    return "payloads with no SDP that are of another codec"
        + (evidence.bytes.looksRandom() && !evidence.firstBytes.showsPattern()
            ? " or encrypted (SRTP)"
            : " or malformed");
  }

  private String hint() {
    return " (--rtp-payload " + type + "=NAME names a format)";
  }

  /** Returns the format that most payloads fit, if at least half do. */
  private @Nullable PayloadFormat bestOf(List<PayloadFormat> formats) {
    PayloadFormat best = null;
    for (PayloadFormat format : formats) {
      if (evidence.isShare(evidence.fit(format).parsed, 5) && isBetter(format, best)) {
        best = format;
      }
    }
    return best;
  }

  private boolean isBetter(PayloadFormat format, @Nullable PayloadFormat other) {
    Evidence.Fit fit = evidence.fit(format);
    return other == null
        || fit.parsed + fit.typical > evidence.fit(other).parsed + evidence.fit(other).typical;
  }

  /** Returns the format that the payloads themselves show beyond doubt. */
  private @Nullable PayloadFormat guess() {
    PayloadFormat best = null;
    boolean nearlyOne = false;
    for (PayloadFormat format : PayloadFormat.values()) {
      if (!format.lacksStructure() && evidence.isShare(evidence.fit(format).parsed, 8)) {
        nearlyOne = true;
        // Bad frames are normal on a poor radio link, but not the only kind.
        best = isTypical(format, 3) && isBetter(format, best) ? format : best;
      }
    }
    // No other codec sends 14 bytes for 20 ms.
    if (!nearlyOne && fitsInLengthAndTime(PayloadFormat.HR_BARE, 2)) {
      best = PayloadFormat.HR_BARE;
    }
    boolean hasParity = !evidence.isShare(evidence.parityFailures, 1) && encoding.isEmpty();
    if (!nearlyOne && hasParity && fitsInLengthAndTime(PayloadFormat.G729, MANY_PACKETS)) {
      best = PayloadFormat.G729;
    }
    return best != null && (credible.contains(best) || evidence.tried >= MANY_PACKETS)
        ? best
        : null;
  }

  private boolean fitsInLengthAndTime(PayloadFormat format, int leastInStep) {
    Evidence.Fit fit = evidence.fit(format);
    return evidence.isShare(fit.parsed, 9) && fit.inStep >= leastInStep && keepsTime(format);
  }

  private boolean isTypical(PayloadFormat format, int tenths) {
    return evidence.isShare(evidence.fit(format).typical, tenths);
  }

  /**
   * Pauses put some packets out of step, and another codec puts nearly all. So do timestamps at the
   * wrong rate, but then the capture's clock bears the payloads out.
   */
  private boolean keepsTime(PayloadFormat format) {
    Evidence.Fit fit = evidence.fit(format);
    return fit.outOfStep < NOTABLE_PACKETS
        || 10 * fit.inStep > fit.outOfStep
        || evidence.keepsPace(format);
  }

  /** Random bytes are blamed on SRTP only with a second sign of it. */
  private boolean isEncrypted(List<PayloadFormat> formats) {
    PayloadFormat format = formats.get(0);
    if (format == PayloadFormat.G729) {
      // Its clear bits are nearly random too, but for the parity.
      return isTagged(format) && evidence.isShare(evidence.parityFailures, 2);
    }
    if (!evidence.bytes.looksRandom()) {
      return false;
    }
    if (format.codec.isSampleBased()) {
      boolean wasClear = format.isG711() && clear != null && evidence.tried >= MANY_PACKETS;
      return isTagged(format) || declared.offersEncryption() || wasClear;
    }
    // Many lengths are those of some frame and a tag, so they do not outweigh SDP that is plain.
    boolean tagged = formats.stream().anyMatch(f -> evidence.isShare(evidence.fit(f).tagged, 8));
    return bestOf(formats) == null
        && !evidence.firstBytes.showsPattern()
        && (declared.offersEncryption() || (tagged && (clear != null || !declared.exists())));
  }

  private boolean isTagged(PayloadFormat format) {
    Evidence.Fit fit = evidence.fit(format);
    return fit.tagged > fit.inStep && evidence.isShare(fit.tagged, 3);
  }

  private Verdict speech(PayloadFormat format, String remark) {
    boolean wholeBytes = format.isG711() || format == PayloadFormat.G722;
    boolean trailers = wholeBytes && evidence.tried >= NOTABLE_PACKETS && isTagged(format);
    String said = remark;
    if (trailers) {
      said = "a few bytes after each packet's samples are taken as a trailer";
    } else if (format.isG711()
        && evidence.tried >= SUSPECT_PACKETS
        && evidence.bytes.looksRandom()) {
      said = "its samples look like random bytes, and will sound like loud noise";
    }
    return new Verdict(Kind.SPEECH, format, said, clockRate(format), trailers);
  }

  private Verdict encrypted() {
    return without(Kind.FOREIGN, "encrypted payloads (SRTP)");
  }

  /** Where enough payloads are sound, they are kept and only the others count as lost. */
  private Verdict broken(String what) {
    return clear != null
            && !clear.lacksStructure()
            && evidence.isShare(evidence.fit(clear).parsed, 2)
        ? speech(clear, "")
        : without(Kind.BROKEN, what);
  }

  private Verdict without(Kind kind, String what) {
    return new Verdict(kind, null, what, clockRate(clear), false);
  }

  private int clockRate(@Nullable PayloadFormat format) {
    return format == null
        ? Math.max(Codec.SAMPLE_RATE, declared.clockRate())
        : Codec.SAMPLE_RATE * format.ticksInSample();
  }
}
