package io.speechbeam.codec.internal.format.rtp.packets;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;

/** Reads a capture's records, and finds the next sound one after damage. */
abstract class CaptureReader {
  /** Four times what capture programs keep of a packet at most. */
  static final int MAX_RECORD = 1 << 20;

  final Input input;
  final Window window;
  boolean bigEndian;

  CaptureReader(Input input) {
    this.input = input;
    this.window = new Window(input, Long.MAX_VALUE);
  }

  /** Reads the record in view and moves past it; stays and returns false if it is not sound. */
  abstract boolean readRecord(Network network) throws IOException;

  /** Returns whether a record surely starts here, although the last one did not end here. */
  abstract boolean startsRecord() throws IOException;

  final void readAll(Network network) throws IOException {
    while (window.load(1) > 0) {
      if (!readRecord(network)) {
        long start = window.position();
        boolean found = false;
        while (!found && window.skip(1) && window.load(1) > 0) {
          found = startsRecord();
        }
        long skipped = window.position() - start;
        String problem =
            found
                ? "a record is malformed; " + skipped + " bytes are skipped"
                : "the last " + skipped + " bytes are a record that is cut off or malformed";
        input.warnings().damage(start, problem);
      }
    }
  }

  final int short16(int offset) {
    int first = window.at(offset);
    int second = window.at(offset + 1);
    return bigEndian ? first << 8 | second : second << 8 | first;
  }

  final long word(int offset) {
    long first = short16(offset);
    long second = short16(offset + 2);
    return bigEndian ? first << 16 | second : second << 16 | first;
  }

  /** Hands on the packet that is in view at {@code offset}. */
  final void deliver(Network network, int linkType, long micros, int offset, int length)
      throws IOException {
    network.accept(linkType, view(offset, length), new Arrival(window.position(), micros));
  }

  /** Returns loaded bytes, which are valid until more are loaded. */
  final Bytes view(int offset, int length) {
    return new Bytes(window.array(), window.start() + offset, length);
  }
}
