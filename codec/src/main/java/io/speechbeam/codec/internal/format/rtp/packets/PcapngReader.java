package io.speechbeam.codec.internal.format.rtp.packets;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The block-structured capture file, with any number of sections and interfaces. */
final class PcapngReader extends CaptureReader {
  private static final int SECTION = 0x0A0D0D0A;
  private static final int BYTE_ORDER = 0x1A2B3C4D;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;
  private static final int TIME_RESOLUTION = 9;
  private static final int TIME_OFFSET = 14;

  /** The type, and the length both before and after the body. */
  private static final int FRAMING = 12;

  private static final int PACKET_DATA = 28;
  private static final int MAX_INTERFACES = 1 << 16;

  /** Blocks of names or of keys can be far larger than packets. */
  private static final int MAX_OTHER_BLOCK = 128 << 20;

  private record Interface(int linkType, double microsInTick, double offsetMicros) {}

  private final List<Interface> interfaces = new ArrayList<>();

  PcapngReader(Input input) {
    super(input);
  }

  static boolean recognizes(byte[] head) {
    if (head.length < FRAMING) {
      return false;
    }
    ByteBuffer words = ByteBuffer.wrap(head);
    return words.getInt(0) == SECTION && isByteOrder(words.getInt(8));
  }

  @Override
  boolean readRecord(Network network) throws IOException {
    if (window.load(FRAMING) < FRAMING) {
      return false;
    }
    int type = (int) word(0);
    if (type == SECTION && isByteOrder((int) word(8))) {
      bigEndian = window.at(8) == BYTE_ORDER >> 24;
      interfaces.clear();
    }
    long length = word(4);
    if (length > MAX_RECORD && length <= MAX_OTHER_BLOCK && isBulky(type)) {
      long start = window.position();
      if (!window.skip(length)) {
        input.warnings().damage(start, "the last block is cut off");
      }
      return true;
    }
    if (!isFramed()) {
      return false;
    }
    int end = (int) length - Integer.BYTES;
    switch (type) {
      case INTERFACE -> readInterface(end);
      case ENHANCED_PACKET -> readPacket(network, word(8), end);
      case OBSOLETE_PACKET -> readPacket(network, short16(8), end);
      case SIMPLE_PACKET -> {
        if (end >= FRAMING && !interfaces.isEmpty()) {
          int captured = (int) Math.min(word(8), end - FRAMING);
          deliver(network, interfaces.get(0).linkType, Arrival.UNTIMED, FRAMING, captured);
        } else {
          reportMalformedPacket();
        }
      }
      default -> {}
    }
    return window.skip(length);
  }

  @Override
  boolean startsRecord() throws IOException {
    if (window.load(FRAMING) < FRAMING) {
      return false;
    }
    long type = word(0);
    if (type == SECTION) {
      return isByteOrder((int) word(8));
    }
    return type >= INTERFACE && type <= ENHANCED_PACKET && isFramed();
  }

  private boolean isFramed() throws IOException {
    long length = word(4);
    return length >= FRAMING
        && length <= MAX_RECORD
        && length % 4 == 0
        && window.load((int) length) == length
        && word((int) length - Integer.BYTES) == length;
  }

  private void readInterface(int end) throws IOException {
    if (interfaces.size() == MAX_INTERFACES) {
      throw input.refusal("more than " + MAX_INTERFACES + " interfaces");
    }
    double microsInTick = 1;
    double offsetMicros = 0;
    for (int option = 16; option + 4 < end; option += 4 + (short16(option + 2) + 3) / 4 * 4) {
      if (short16(option) == TIME_RESOLUTION) {
        int resolution = window.at(option + 4);
        microsInTick = Arrival.SECOND / Math.pow(resolution < 0x80 ? 10 : 2, resolution & 0x7F);
      } else if (short16(option) == TIME_OFFSET && option + 4 + Long.BYTES <= end) {
        long high = word(bigEndian ? option + 4 : option + 8);
        long seconds = high << 32 | word(bigEndian ? option + 8 : option + 4);
        offsetMicros = (double) seconds * Arrival.SECOND;
      }
    }
    interfaces.add(new Interface(short16(8), microsInTick, offsetMicros));
  }

  private void readPacket(Network network, long number, int end) throws IOException {
    if (end < PACKET_DATA || word(20) > end - PACKET_DATA || number >= interfaces.size()) {
      reportMalformedPacket();
      return;
    }
    Interface source = interfaces.get((int) number);
    double ticks = word(12) * 0x1p32 + (double) word(16);
    long micros = Math.round(ticks * source.microsInTick + source.offsetMicros);
    deliver(network, source.linkType, micros, PACKET_DATA, (int) word(20));
  }

  private void reportMalformedPacket() throws IOException {
    input.warnings().damage(window.position(), "a packet block is malformed, and is skipped");
  }

  /** Name resolution, decryption secrets and the two custom types. */
  private static boolean isBulky(int type) {
    return type == 4 || type == 10 || (type & ~0x4000_0000) == 0xBAD;
  }

  private static boolean isByteOrder(int word) {
    return word == BYTE_ORDER || Integer.reverseBytes(word) == BYTE_ORDER;
  }
}
