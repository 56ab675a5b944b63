package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.rtp.flows.RtpPacket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts, by cause, the packets of a flow whose audio is left out, and how long they lasted. */
public final class Omissions {
  /** No packet is shorter, so a clock that says so is not a real one. */
  private static final int SHORTEST_PACKET = Codec.SAMPLE_RATE / 500;

  /** A longer time between two packets is a hold, in which there was nothing to leave out. */
  private static final long LONGEST_PAUSE = 10L * Codec.SAMPLE_RATE;

  /** How far jitter can set the capture's clock off. */
  private static final int JITTER = Codec.SAMPLE_RATE / 5;

  /**
   * Audio that is left out for one cause.
   *
   * @param samples its duration at 8 kHz
   * @param where the number of packets, their type and the offset of the first, in words
   */
  public record Omission(long samples, String why, String where) {
    /** Reports it as damage to a stream. */
    public void report(Warnings warnings, String stream) throws FormatException {
      warnings.leaveOut(stream, samples, why + "; " + where);
    }
  }

  private record Cause(int type, String why) {}

  private static final class Tally {
    long firstOffset;
    long packets;
    long samples;
  }

  /** Packets that follow one another and have one cause. */
  private static final class Run {
    final Cause cause;
    RtpPacket last;
    long steps;
    long byTimestamps;
    long byClock;

    Run(Cause cause, RtpPacket first) {
      this.cause = cause;
      this.last = first;
    }
  }

  private final Map<Cause, Tally> tallies = new LinkedHashMap<>();
  private @Nullable Run run;

  /** The duration of the last packet of speech, which a lone packet is taken to share. */
  private int usualSamples = Frame.SAMPLES;

  /** Returns the audio left out so far. */
  public List<Omission> list() {
    endRun();
    List<Omission> all = new ArrayList<>();
    tallies.forEach(
        (cause, tally) -> {
          String packets = tally.packets + (tally.packets == 1 ? " packet" : " packets");
          String where = " of type " + cause.type + " from byte " + tally.firstOffset;
          all.add(new Omission(tally.samples, cause.why, packets + where));
        });
    return all;
  }

  /** Reports it all as damage to a stream, once. */
  void report(Warnings warnings, String stream) throws FormatException {
    for (Omission omission : list()) {
      omission.report(warnings, stream);
    }
    tallies.clear();
  }

  void pass(SpeechPacket speech) {
    endRun();
    usualSamples = speech.samples;
  }

  void add(RtpPacket packet, String why, int clockRate) {
    Cause cause = new Cause(packet.type, why);
    Tally tally = tallies.computeIfAbsent(cause, unused -> new Tally());
    if (tally.packets++ == 0) {
      tally.firstOffset = packet.arrival.offset();
    }
    if (run != null && run.cause.equals(cause)) {
      long micros = packet.arrival.micros() - run.last.arrival.micros();
      long byClock = micros / SpeechPacket.MICROS_IN_SAMPLE;
      long byTimestamps =
          (long) (packet.timestamp - run.last.timestamp) * Codec.SAMPLE_RATE / clockRate;
      if (Math.abs(byClock) < LONGEST_PAUSE) {
        run.steps++;
        run.byClock += byClock;
        run.byTimestamps += Math.abs(byTimestamps) < LONGEST_PAUSE ? byTimestamps : 0;
        run.last = packet;
        return;
      }
    }
    endRun();
    run = new Run(cause, packet);
  }

  /** Timestamps are the finer measure, but their rate is not always known. */
  private void endRun() {
    Tally tally = run == null ? null : tallies.get(run.cause);
    if (run != null && tally != null) {
      boolean clockRuns = run.byClock >= run.steps * SHORTEST_PACKET;
      boolean agreed = Math.abs(run.byClock - run.byTimestamps) <= JITTER + run.byClock / 50;
      long span = clockRuns && !agreed ? run.byClock : run.byTimestamps;
      tally.samples += span > 0 ? span + span / run.steps : (run.steps + 1) * usualSamples;
    }
    run = null;
  }
}
