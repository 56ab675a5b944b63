package io.speechbeam.codec.internal.format.rtp;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How well a stream's packets of one payload type fit each payload format. */
final class Evidence {
  /** Every packet is tried up to this many, and then one in {@link #SAMPLING}. */
  private static final int ALL_TRIED = 500;

  private static final int SAMPLING = 17;
  private static final List<PayloadFormat> FORMATS = List.of(PayloadFormat.values());
  private static final int EVENT_LENGTH = 4;
  private static final int OPUS_STEP = 960;

  /** SRTP adds a tag of 4 to 16 bytes (RFC 3711, RFC 7714), and perhaps a key's number. */
  private static final int MAX_TAG = 32;

  /** Counts of payloads; the last three only of those that the very next packet follows. */
  static final class Fit {
    long parsed;
    long typical;

    /** The next timestamp is where this payload ends. */
    long inStep;

    /** The next timestamp is inside this payload, or later by over a half of its length. */
    long outOfStep;

    /** It is too long by just an authentication tag. */
    long tagged;
  }

  private final Map<PayloadFormat, Fit> fits = new EnumMap<>(PayloadFormat.class);
  long packets;
  long cut;

  /** Payloads that were tried; none is empty or a single byte. */
  long tried;

  long events;
  long wideband;
  long opusSteps;

  Fit fit(PayloadFormat format) {
    return fits.computeIfAbsent(format, unused -> new Fit());
  }

  void add(RtpPacket packet, @Nullable RtpPacket next) {
    byte[] payload = packet.payload;
    packets++;
    cut += packet.cut ? 1 : 0;
    if (payload.length <= 1 || (tried >= ALL_TRIED && packets % SAMPLING != 0)) {
      return;
    }
    tried++;
    events += payload.length == EVENT_LENGTH ? 1 : 0;
    wideband += AmrPayload.isWideband(payload) ? 1 : 0;
    int step = -1;
    if (next != null && next.order == packet.order + 1 && next.type == packet.type) {
      step = next.timestamp - packet.timestamp;
    }
    opusSteps += step == OPUS_STEP ? 1 : 0;
    for (PayloadFormat format : FORMATS) {
      int samples = format.samples(payload);
      if (samples > 0) {
        Fit fit = fit(format);
        fit.parsed++;
        fit.typical += format.isTypical(payload) ? 1 : 0;
        fit.inStep += step == samples ? 1 : 0;
        fit.outOfStep += step > 0 && (step < samples * 7 / 8 || step > samples * 3 / 2) ? 1 : 0;
        fit.tagged +=
            step > 0 && step % 40 == 0 && samples > step && samples - step <= MAX_TAG ? 1 : 0;
      }
    }
  }

  /** Returns whether a count is at least this many tenths of the payloads tried. */
  boolean isShare(long count, int tenths) {
    return count > 0 && 10 * count >= tenths * tried;
  }
}
