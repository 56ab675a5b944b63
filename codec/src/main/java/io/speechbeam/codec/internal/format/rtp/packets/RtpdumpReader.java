package io.speechbeam.codec.internal.format.rtp.packets;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The file of rtptools. A line of text names the receiver, and a header gives the start time and
 * the sender. Each record has its own length, the packet's length (0 for RTCP), the milliseconds
 * since the start, and the packet from its RTP header on.
 */
final class RtpdumpReader extends CaptureReader {
  private static final String MAGIC = "#!rtpplay1.0";
  private static final Pattern RECEIVER = Pattern.compile(" ([^ /]+)/([0-9]{1,5})");
  private static final int MAX_LINE = 256;
  private static final int FILE_HEADER = 16;
  private static final int RECORD_HEADER = 8;

  private final long startMicros;
  private final Endpoint sender;
  private final Endpoint receiver;

  RtpdumpReader(Input input, byte[] head) throws IOException {
    super(input);
    bigEndian = true;
    Bytes start = Bytes.of(head);
    int line = start.range(0, MAX_LINE).indexOf("\n") + 1;
    if (line == 0 || window.load(line + FILE_HEADER) < line + FILE_HEADER) {
      throw input.refusal("the rtpdump header is cut off");
    }
    startMicros = word(line) * Arrival.SECOND + word(line + 4);
    sender = new Endpoint(Address.v4((int) word(line + 8)), short16(line + 12));
    Matcher named = RECEIVER.matcher(start.range(0, line).text());
    Address address = named.find() ? Address.parse(named.group(1)) : null;
    receiver =
        address == null
            ? Endpoint.UNKNOWN
            : new Endpoint(address, Integer.parseInt(named.group(2)));
    window.skip(line + FILE_HEADER);
  }

  static boolean recognizes(byte[] head) {
    return Magic.at(head, 0, MAGIC);
  }

  @Override
  boolean readRecord(Network network) throws IOException {
    if (window.load(RECORD_HEADER + 1) <= RECORD_HEADER) {
      return false;
    }
    int length = short16(0);
    int stored = length - RECORD_HEADER;
    int sent = short16(2);
    boolean sound = sent == stored || (hasRtpVersion() && (sent == 0 || sent > stored));
    if (stored <= 0 || !sound || window.load(length) < length) {
      return false;
    }
    Arrival arrival = new Arrival(window.position(), startMicros + 1000 * word(4));
    // Some writers count the record's header in both lengths.
    network.acceptBare(sender, receiver, view(RECORD_HEADER, stored), sent > length, arrival);
    return window.skip(length);
  }

  @Override
  boolean startsRecord() throws IOException {
    return window.load(RECORD_HEADER + 1) > RECORD_HEADER
        && short16(2) > 0
        && short16(0) == short16(2) + RECORD_HEADER
        && hasRtpVersion();
  }

  private boolean hasRtpVersion() {
    return view(RECORD_HEADER, 1).startsLikeRtp();
  }
}
