package io.speechbeam.codec.internal.format.rtp.packets;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the packets in the bytes of a TCP stream. A capture may start in the middle of a frame or
 * lack a segment, and RTSP has text between its frames, so a frame's start often has to be searched
 * for. From there on each frame leads to the next.
 */
final class Deframer {
  /** A connection with no frame in so many bytes is tested only where its segments start. */
  private static final int SEARCHED_BYTES = 16 << 10;

  /** The search takes no longer frame, so that it never waits long for a false one's end. */
  private static final int LONGEST_SOUGHT = 2048;

  /** Enough of a frame to reach its SSRC. */
  private static final int COMPARED = 16;

  private static final int LONGEST_DESCRIPTION = 8 << 10;
  private static final int INCOMPLETE = -1;
  private static final Framing[] FRAMINGS = Framing.values();

  private final Endpoint from;
  private final Endpoint to;
  private final PacketSink sink;

  /** What has come and is not yet handed on. */
  private Bytes held = Bytes.EMPTY;

  /** The text since a segment in which a session description began. */
  private Bytes description = Bytes.EMPTY;

  private @Nullable Framing framing;
  private boolean atFrameStart;
  private long searched;
  private Arrival arrival = new Arrival(0, Arrival.UNTIMED);

  Deframer(Endpoint from, Endpoint to, PacketSink sink) {
    this.from = from;
    this.to = to;
    this.sink = sink;
  }

  int cost() {
    return held.length() + description.length();
  }

  /** Returns whether the connection carries packets, or may yet turn out to. */
  boolean isInterested() {
    return framing != null || searched < SEARCHED_BYTES;
  }

  /** Takes the next segment. The packets that it completes have its time. */
  void add(Bytes segment, Arrival arrival) throws IOException {
    this.arrival = arrival;
    readDescription(segment);
    cut(held.length() == 0 ? segment : held.followedBy(segment), held.length(), false);
  }

  /** Hands on what is whole, as the bytes after it are missing. */
  void breakOff() throws IOException {
    cut(held, 0, true);
    held = Bytes.EMPTY;
    description = Bytes.EMPTY;
    atFrameStart = false;
  }

  /** A description can go on in later segments, so it is offered again as it grows. */
  private void readDescription(Bytes segment) {
    if (description.length() > LONGEST_DESCRIPTION || atFrameStart) {
      description = Bytes.EMPTY;
    }
    if (description.length() > 0 || segment.indexOf("v=0") >= 0) {
      description = description.followedBy(segment);
      sink.signalling(from.address(), description);
    }
  }

  private void cut(Bytes data, int segmentStart, boolean last) throws IOException {
    int at = 0;
    while (data.length() - at >= Framing.HEAD) {
      Bytes rest = data.from(at);
      int length = atFrameStart && framing != null ? framing.length(rest) : 0;
      if (length == 0) {
        length = search(rest, at == segmentStart, last);
      }
      if (length == INCOMPLETE || length > rest.length()) {
        break;
      }
      atFrameStart = length > 0;
      if (length > 0 && framing != null) {
        sink.datagram(from, to, framing.content(rest.range(0, length)), false, arrival);
        at += length;
      } else {
        searched++;
        at = isInterested() ? at + 1 : data.length();
      }
    }
    held = Bytes.of(data.from(at).copy());
  }

  /**
   * Returns the length of the frame that starts here, and takes its framing; or 0 if none does. A
   * frame is believed if it fills a segment exactly, or if a like one follows.
   */
  private int search(Bytes rest, boolean startsSegment, boolean last) {
    boolean incomplete = false;
    for (Framing candidate : FRAMINGS) {
      int length = candidate.isLandmark(rest) ? candidate.length(rest) : 0;
      if (length < Framing.HEAD || length > LONGEST_SOUGHT) {
        continue;
      }
      boolean known = candidate == framing;
      boolean followed = rest.length() >= length + COMPARED;
      // Text may come straight after a frame of RTSP.
      if ((length == rest.length() && (startsSegment || known))
          || (known && candidate == Framing.INTERLEAVED && length <= rest.length())
          || (followed && candidate.areAlike(rest, rest.from(length)))) {
        framing = candidate;
        return length;
      }
      incomplete |= !followed && !last && isInterested();
    }
    return incomplete ? INCOMPLETE : 0;
  }
}
