package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.rtp.flows.RtpPacket;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How well a stretch of packets fits each payload format. */
final class Evidence {
  /** Stands for the step of the timestamps after a packet that the very next does not follow. */
  static final int NO_STEP = -1;

  /** Every packet is tried up to this many, and then one in {@link #SAMPLING}. */
  private static final int ALL_TRIED = 500;

  private static final int SAMPLING = 17;
  private static final List<PayloadFormat> FORMATS = List.of(PayloadFormat.values());
  private static final int EVENT_LENGTH = 4;
  private static final int OPUS_STEP = 960;

  /** No speech codec fills a packet like this. */
  private static final int VIDEO_LENGTH = 700;

  /** Counts of payloads. */
  static final class Fit {
    long parsed;
    long typical;

    /** The next timestamp is where this payload ends. */
    long inStep;

    /** The next timestamp is inside this payload, or later by over a half of its length. */
    long outOfStep;

    /** It is too long by just an authentication tag. */
    long tagged;

    /** The duration of those that the very next packet follows. */
    long followedSamples;
  }

  private final Map<PayloadFormat, Fit> fits = new EnumMap<>(PayloadFormat.class);
  final Encryption bytes = new Encryption();

  /** A coded frame is nearly random, but for its header. */
  final Encryption firstBytes = new Encryption();

  /** The first packet, or the first that is more than a keep-alive once there is one. */
  RtpPacket first;

  long packets;
  long cut;

  /** Payloads that were tried; none is empty or a single byte. */
  long tried;

  long events;
  long large;
  long parityFailures;
  long forwardSteps;
  long opusSteps;

  /** The capture's time from each of those in {@link Fit#followedSamples} to the next. */
  private long followedMicros;

  /** The part of that in long waits, which are holds or else stalls that a burst makes up for. */
  private long waitedMicros;

  Evidence(RtpPacket first) {
    this.first = first;
  }

  /** Returns how far the timestamps move after a packet, or {@link #NO_STEP}. */
  static int step(RtpPacket packet, @Nullable RtpPacket next) {
    return follows(packet, next) && next != null ? next.timestamp - packet.timestamp : NO_STEP;
  }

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
    first = tried++ == 0 ? packet : first;
    bytes.add(payload);
    firstBytes.add(payload[0]);
    events += payload.length == EVENT_LENGTH ? 1 : 0;
    large += payload.length > VIDEO_LENGTH ? 1 : 0;
    parityFailures += G729Payload.failsParity(payload) ? 1 : 0;
    int step = step(packet, next);
    forwardSteps += step > 0 ? 1 : 0;
    opusSteps += step == OPUS_STEP ? 1 : 0;
    long micros = next == null ? 0 : next.arrival.micros() - packet.arrival.micros();
    boolean followed = follows(packet, next);
    followedMicros += followed ? micros : 0;
    waitedMicros += followed && Math.abs(micros) >= Arrival.SECOND / 2 ? micros : 0;
    for (PayloadFormat format : FORMATS) {
      Fit fit = fit(format);
      fit.tagged += Encryption.hasTag(format, payload.length, step) ? 1 : 0;
      int samples = format.syntax.samples(payload);
      if (samples > 0) {
        int ticks = samples * format.ticksInSample();
        fit.parsed++;
        // Every length is some G.726, so its codes are unpacked only where the time fits too.
        boolean worthTesting = step == ticks || !format.codec.isSampleBased();
        fit.typical += worthTesting && format.syntax.isTypical(payload) ? 1 : 0;
        fit.inStep += step == ticks ? 1 : 0;
        fit.outOfStep += step > 0 && (step < ticks * 7 / 8 || step > ticks * 3 / 2) ? 1 : 0;
        fit.followedSamples += followed ? samples : 0;
      }
    }
  }

  /** Returns whether a count is at least this many tenths of the payloads tried. */
  boolean isShare(long count, int tenths) {
    return count > 0 && 10 * count >= tenths * tried;
  }

  /** Returns whether, in this format, the payloads last about as long as they took to arrive. */
  boolean keepsPace(PayloadFormat format) {
    long lasted = fit(format).followedSamples * (Arrival.SECOND / Codec.SAMPLE_RATE);
    return Math.abs(followedMicros - lasted) < lasted / 4
        || Math.abs(followedMicros - waitedMicros - lasted) < lasted / 4;
  }

  private static boolean follows(RtpPacket packet, @Nullable RtpPacket next) {
    return next != null && next.missingBefore() == 0 && next.type == packet.type;
  }
}
