package io.speechbeam.codec.internal.format.rtp.payload;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The payload formats that the user named. */
public final class Overrides {
  private static final int ANY_UNASSIGNED = -1;

  private final Map<Integer, List<PayloadFormat>> byType;

  private Overrides(Map<Integer, List<PayloadFormat>> byType) {
    this.byType = byType;
  }

  /**
   * Reads overrides, each {@code NAME} or {@code TYPE=NAME}.
   *
   * @throws IllegalArgumentException with a message for the user, if one is not valid
   */
  public static Overrides parse(List<String> texts) {
    Map<Integer, List<PayloadFormat>> byType = new HashMap<>();
    for (String text : texts) {
      int equals = text.indexOf('=');
      int type = equals < 0 ? ANY_UNASSIGNED : type(text.substring(0, equals).strip());
      List<PayloadFormat> formats = formats(text.substring(equals + 1).strip());
      if (!byType.computeIfAbsent(type, unused -> formats).equals(formats)) {
        throw new IllegalArgumentException(
            "the RTP payload '" + text + "' contradicts an earlier one; give each as TYPE=NAME");
      }
    }
    return new Overrides(byType);
  }

  /** Returns the formats named for just this type, or none. */
  List<PayloadFormat> forType(int type) {
    return byType.getOrDefault(type, List.of());
  }

  /** Returns the formats named for every type without a fixed meaning, or none. */
  List<PayloadFormat> forUnassigned() {
    return forType(ANY_UNASSIGNED);
  }

  private static int type(String text) {
    if (!text.matches("[0-9]{1,3}") || Integer.parseInt(text) > 127) {
      throw new IllegalArgumentException("RTP payload types are 0 to 127, not '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  private static List<PayloadFormat> formats(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    List<PayloadFormat> formats =
        switch (upper) {
          case "AMR-OA", "AMR-OCTET-ALIGNED" -> List.of(PayloadFormat.AMR_ALIGNED);
          case "AMR-BE", "AMR-BANDWIDTH-EFFICIENT" -> List.of(PayloadFormat.AMR_EFFICIENT);
          case "AMR-WB-OA" -> List.of(PayloadFormat.AMR_WB_ALIGNED);
          case "AMR-WB-BE" -> List.of(PayloadFormat.AMR_WB_EFFICIENT);
          case "G726-16BE", "G726-24BE", "G726-32BE", "G726-40BE" ->
              PayloadFormat.forEncoding("AAL2-" + upper.replace("BE", ""));
          case "EFR" -> List.of(PayloadFormat.EFR);
          case "FR" -> List.of(PayloadFormat.FR);
          case "HR" -> List.of(PayloadFormat.HR_TABLED, PayloadFormat.HR_BARE);
          case "HR-RFC5993" -> List.of(PayloadFormat.HR_TABLED);
          case "ALAW" -> List.of(PayloadFormat.ALAW);
          case "ULAW" -> List.of(PayloadFormat.ULAW);
          default -> PayloadFormat.forEncoding(upper);
        };
    if (formats.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown RTP payload '"
              + name
              + "'; the payloads are amr, amr-be, amr-oa, amr-wb, amr-wb-be, amr-wb-oa, efr, hr,"
              + " hr-rfc5993, gsm, alaw, ulaw, g722, g729, and g726-16 to g726-40 (with 'be' after"
              + " them for the other bit order)");
    }
    return formats;
  }
}
