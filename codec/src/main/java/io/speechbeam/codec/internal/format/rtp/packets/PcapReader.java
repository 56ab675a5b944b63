package io.speechbeam.codec.internal.format.rtp.packets;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The classic capture file of libpcap, in either byte order. */
final class PcapReader extends CaptureReader {
  private static final int FILE_HEADER = 24;

  private static final int MICROSECONDS = 0xA1B2C3D4;
  private static final int NANOSECONDS = 0xA1B23C4D;

  /** A variant with eight more bytes in each record's header, which home routers write. */
  private static final int EXTENDED = 0xA1B2CD34;

  private static final int DAY = 86_400;

  private final int linkType;
  private final int header;
  private final int ticksInMicrosecond;

  PcapReader(Input input) throws IOException {
    super(input);
    if (window.load(FILE_HEADER) < FILE_HEADER) {
      throw input.refusal("the pcap header is cut off");
    }
    bigEndian = window.at(0) == 0xA1;
    int magic = (int) word(0);
    header = magic == EXTENDED ? 24 : 16;
    ticksInMicrosecond = magic == NANOSECONDS ? 1000 : 1;
    linkType = (int) word(20) & 0xFFFF;
    window.skip(FILE_HEADER);
  }

  static boolean recognizes(byte[] head) {
    int first = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
    return isMagic(first) || isMagic(Integer.reverseBytes(first));
  }

  @Override
  boolean readRecord(Network network) throws IOException {
    if (window.load(FILE_HEADER) == FILE_HEADER && isRepeatedFileHeader()) {
      return window.skip(FILE_HEADER);
    }
    if (window.load(header) < header || word(8) > MAX_RECORD || word(12) == 0) {
      return false;
    }
    int captured = (int) word(8);
    int length = header + captured;
    // A length that differs from the packet's own may be damage, or the capture's snap length.
    if (window.load(length) < length || (captured != word(12) && !leadsOn(length))) {
      return false;
    }
    long micros = word(0) * Arrival.SECOND + word(4) / ticksInMicrosecond;
    deliver(network, linkType, micros, header, captured);
    return window.skip(length);
  }

  @Override
  boolean startsRecord() throws IOException {
    return isPlausible(0) && leadsOn(header + (int) word(8));
  }

  /** Captures joined with {@code cat} have their file headers inside. */
  private boolean isRepeatedFileHeader() {
    return isMagic((int) word(0)) && short16(4) == 2 && (word(20) & 0xFFFF) == linkType;
  }

  /** Returns whether the file ends after {@code length} bytes or has a later record there. */
  private boolean leadsOn(int length) throws IOException {
    int loaded = window.load(length + header);
    if (loaded < length + header) {
      return loaded >= length;
    }
    return isPlausible(length) && Math.abs(word(length) - word(0)) < DAY;
  }

  private boolean isPlausible(int offset) throws IOException {
    if (window.load(offset + header) < offset + header) {
      return false;
    }
    long captured = word(offset + 8);
    long original = word(offset + 12);
    // Some writers count a link header that they add only in the captured length.
    return captured >= 20
        && captured <= original + 32
        && original > 0
        && Math.max(captured, original) <= MAX_RECORD
        && word(offset + 4) <= Arrival.SECOND * ticksInMicrosecond;
  }

  private static boolean isMagic(int word) {
    return word == MICROSECONDS || word == NANOSECONDS || word == EXTENDED;
  }
}
