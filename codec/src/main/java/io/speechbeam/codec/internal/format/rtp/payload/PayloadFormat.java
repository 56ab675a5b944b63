package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import io.speechbeam.codec.internal.format.frames.PackedSyntax;
import java.util.List;

/** The RTP payloads that can be decoded, those with the most structure first. */
public enum PayloadFormat {
  AMR_ALIGNED(Codec.AMR, " octet-aligned", new AmrPayload(AmrBand.NARROW, true)),
  AMR_EFFICIENT(Codec.AMR, " bandwidth-efficient", new AmrPayload(AmrBand.NARROW, false)),
  AMR_WB_ALIGNED(Codec.AMR_WB, " octet-aligned", new AmrPayload(AmrBand.WIDE, true)),
  AMR_WB_EFFICIENT(Codec.AMR_WB, " bandwidth-efficient", new AmrPayload(AmrBand.WIDE, false)),
  EFR(Codec.EFR, "", new GsmPayload(PackedSyntax.EFR, 0xC)),
  FR(Codec.FR, "", new GsmPayload(PackedSyntax.FR, 0xD)),
  HR_TABLED(Codec.HR, " (RFC 5993)", new TabledHalfRatePayload()),
  HR_BARE(Codec.HR, " (TS 101 318)", new GsmPayload(PackedSyntax.HR, GsmPayload.NO_SIGNATURE)),
  G729(Codec.G729, "", new G729Payload()),
  ALAW(Codec.ALAW, "", CodePayload.ofBytes(0xD5)),
  ULAW(Codec.ULAW, "", CodePayload.ofBytes(0xFF)),
  G722(Codec.G722, "", CodePayload.ofBytes(0xFA)),
  G726_16(Codec.G726_16, "", CodePayload.lowBitsFirst(2)),
  G726_24(Codec.G726_24, "", CodePayload.lowBitsFirst(3)),
  G726_32(Codec.G726_32, "", CodePayload.lowBitsFirst(4)),
  G726_40(Codec.G726_40, "", CodePayload.lowBitsFirst(5)),
  AAL2_G726_16(Codec.G726_16, " (AAL2 bit order)", CodePayload.highBitsFirst(2)),
  AAL2_G726_24(Codec.G726_24, " (AAL2 bit order)", CodePayload.highBitsFirst(3)),
  AAL2_G726_32(Codec.G726_32, " (AAL2 bit order)", CodePayload.highBitsFirst(4)),
  AAL2_G726_40(Codec.G726_40, " (AAL2 bit order)", CodePayload.highBitsFirst(5));

  /** The codec of its frames. */
  public final Codec codec;

  /** Its name for people. */
  public final String title;

  /** How its bytes are laid out. */
  @SuppressWarnings("ImmutableEnumChecker") // A syntax holds no state.
  public final PayloadSyntax syntax;

  PayloadFormat(Codec codec, String form, PayloadSyntax syntax) {
    this.codec = codec;
    this.title = codec.title() + form;
    this.syntax = syntax;
  }

  /** Returns the formats that are sent under an SDP encoding name, given in upper case. */
  static List<PayloadFormat> forEncoding(String encoding) {
    return switch (encoding) {
      case "AMR", "AMR-NB" -> List.of(AMR_EFFICIENT, AMR_ALIGNED);
      case "AMR-WB" -> List.of(AMR_WB_EFFICIENT, AMR_WB_ALIGNED);
      case "GSM-EFR" -> List.of(EFR);
      case "GSM" -> List.of(FR);
      case "GSM-HR-08", "GSM-HR" -> List.of(HR_TABLED, HR_BARE);
      case "G729", "G729A", "G729B", "G729AB", "G.729", "G.729A" -> List.of(G729);
      case "PCMA" -> List.of(ALAW);
      case "PCMU" -> List.of(ULAW);
      case "G722" -> List.of(G722);
      case "G726-16" -> List.of(G726_16);
      case "G726-24" -> List.of(G726_24);
      case "G726-32", "G721" -> List.of(G726_32);
      case "G726-40" -> List.of(G726_40);
      case "AAL2-G726-16" -> List.of(AAL2_G726_16);
      case "AAL2-G726-24" -> List.of(AAL2_G726_24);
      case "AAL2-G726-32" -> List.of(AAL2_G726_32);
      case "AAL2-G726-40" -> List.of(AAL2_G726_40);
      default -> List.of();
    };
  }

  /** Returns how far the timestamps move in a sample at 8 kHz. G.722 is exempt by RFC 3551. */
  public int ticksInSample() {
    return codec == Codec.AMR_WB ? 2 : 1;
  }

  /** Returns whether its RFC lets a packet repeat earlier frames. */
  public boolean allowsRedundancy() {
    return isAmr() || this == HR_TABLED;
  }

  /** Returns the format to try on a payload that is not in this one. Half rate peers mix theirs. */
  public PayloadFormat alternative() {
    return this == HR_BARE ? HR_TABLED : this == HR_TABLED ? HR_BARE : this;
  }

  /** Returns whether any bytes of the right length pass as this format. */
  boolean lacksStructure() {
    return this == HR_BARE || syntax instanceof PayloadSyntax.Spliced;
  }

  /** Returns G.726 at the same rate in the other bit order, and any other format as it is. */
  PayloadFormat inOtherBitOrder() {
    for (PayloadFormat other : values()) {
      if (other != this && other.codec == codec && codec.isSampleBased()) {
        return other;
      }
    }
    return this;
  }

  boolean isAmr() {
    return codec == Codec.AMR || codec == Codec.AMR_WB;
  }

  boolean isG711() {
    return this == ALAW || this == ULAW;
  }
}
