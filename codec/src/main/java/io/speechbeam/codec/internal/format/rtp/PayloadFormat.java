package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.internal.format.frames.PackedSyntax;
import java.util.List;

/** The RTP payloads that can be decoded, those with the most structure first. */
enum PayloadFormat {
  AMR_ALIGNED(Codec.AMR, " octet-aligned"),
  AMR_EFFICIENT(Codec.AMR, " bandwidth-efficient"),
  EFR(Codec.EFR, ""),
  FR(Codec.FR, ""),
  HR_TABLED(Codec.HR, " (RFC 5993)"),
  HR_BARE(Codec.HR, " (TS 101 318)"),
  ALAW(Codec.ALAW, ""),
  ULAW(Codec.ULAW, "");

  final Codec codec;
  final String title;

  PayloadFormat(Codec codec, String form) {
    this.codec = codec;
    this.title = codec.title() + form;
  }

  /** Returns the formats that are sent under an SDP encoding name, given in upper case. */
  static List<PayloadFormat> forEncoding(String encoding) {
    return switch (encoding) {
      case "AMR", "AMR-NB" -> List.of(AMR_EFFICIENT, AMR_ALIGNED);
      case "GSM-EFR" -> List.of(EFR);
      case "GSM" -> List.of(FR);
      case "GSM-HR-08", "GSM-HR" -> List.of(HR_TABLED, HR_BARE);
      case "PCMA" -> List.of(ALAW);
      case "PCMU" -> List.of(ULAW);
      default -> List.of();
    };
  }

  /** Returns a payload's duration in samples, or 0 if it is not in this format. */
  int samples(byte[] payload) {
    return switch (this) {
      case AMR_ALIGNED -> Frame.SAMPLES * AmrPayload.ALIGNED.frames(payload);
      case AMR_EFFICIENT -> Frame.SAMPLES * AmrPayload.EFFICIENT.frames(payload);
      case EFR -> Frame.SAMPLES * GsmPayload.frames(payload, PackedSyntax.EFR, 0xC);
      case FR -> Frame.SAMPLES * GsmPayload.frames(payload, PackedSyntax.FR, 0xD);
      case HR_TABLED -> Frame.SAMPLES * GsmPayload.tabledFrames(payload);
      case HR_BARE ->
          Frame.SAMPLES * GsmPayload.frames(payload, PackedSyntax.HR, GsmPayload.NO_SIGNATURE);
      case ALAW, ULAW -> payload.length > 1 ? payload.length : 0;
    };
  }

  /** Returns whether a payload that has {@link #samples} is also as senders usually make it. */
  boolean isTypical(byte[] payload) {
    return switch (this) {
      case AMR_ALIGNED -> AmrPayload.ALIGNED.isTypical(payload);
      case AMR_EFFICIENT -> AmrPayload.EFFICIENT.isTypical(payload);
      case HR_TABLED -> (payload[0] & 15) == 0;
      default -> true;
    };
  }

  /** Returns whether any bytes of the right length pass as this format. */
  boolean lacksStructure() {
    return this == HR_BARE || codec.isSampleBased();
  }

  /** Returns whether its RFC lets a packet repeat earlier frames. */
  boolean allowsRedundancy() {
    return codec == Codec.AMR || this == HR_TABLED;
  }

  /** Returns the frames of a payload that has {@link #samples}. G.711 has no frames. */
  FrameReader unpack(byte[] payload) {
    return switch (this) {
      case AMR_ALIGNED -> AmrPayload.ALIGNED.unpack(payload);
      case AMR_EFFICIENT -> AmrPayload.EFFICIENT.unpack(payload);
      case EFR -> GsmPayload.unpack(payload, PackedSyntax.EFR);
      case FR -> GsmPayload.unpack(payload, PackedSyntax.FR);
      case HR_TABLED -> GsmPayload.unpackTabled(payload);
      case HR_BARE -> GsmPayload.unpack(payload, PackedSyntax.HR);
      case ALAW, ULAW -> frame -> false;
    };
  }
}
