package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.internal.format.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One RTP stream's packets as they were captured. They lie in blocks in a spool that all streams
 * share; each block points to the one before, so a stream's memory does not grow with its length.
 */
final class Flow {
  private static final int LINK = Long.BYTES + Integer.BYTES;
  private static final int BLOCK = 1 << 16;

  private record Block(long start, int length) {
    static final Block NONE = new Block(0, 0);
  }

  private final FlowKey key;
  private final Spool spool;
  private final long firstOffset;
  private final int firstSequence;
  private final int firstTimestamp;
  private final Map<Integer, Declaration> declarations = new TreeMap<>();
  private @Nullable ByteBuffer buffer;
  private Block last = Block.NONE;
  private long lastMicros;
  private long packets;

  Flow(FlowKey key, RtpPacket first, Spool spool) {
    this.key = key;
    this.spool = spool;
    this.firstOffset = first.arrival.offset();
    this.firstSequence = first.sequence;
    this.firstTimestamp = first.timestamp;
  }

  FlowKey key() {
    return key;
  }

  long firstOffset() {
    return firstOffset;
  }

  Declaration declaration(int type) {
    return declarations.getOrDefault(type, Declaration.NONE);
  }

  /** Returns whether this starts another call with the same packets, as load generators make. */
  boolean isReplayedBy(RtpPacket packet) {
    return packet.sequence == firstSequence
        && packet.timestamp == firstTimestamp
        && packet.arrival.micros() - lastMicros >= Arrival.SECOND;
  }

  int bufferSize() {
    return buffer == null ? 0 : buffer.capacity();
  }

  void add(RtpPacket packet, SessionDirectory sessions) throws IOException {
    // The first declaration holds: a later one for these ports is probably another call's.
    if (declaration(packet.type).equals(Declaration.NONE)) {
      declarations.put(packet.type, sessions.find(key, packet.type));
    }
    if (buffer != null && buffer.position() >= BLOCK) {
      writeBlock(buffer);
    }
    if (buffer == null || buffer.remaining() < packet.storedLength()) {
      ByteBuffer larger = ByteBuffer.allocate(2 * bufferSize() + LINK + packet.storedLength());
      buffer = buffer == null ? larger.position(LINK) : larger.put(buffer.flip());
    }
    packet.store(buffer);
    lastMicros = packet.arrival.micros();
    packets++;
  }

  void flush() throws IOException {
    if (buffer != null) {
      writeBlock(buffer);
      buffer = null;
    }
  }

  /** Captures that were merged out of order can have the SDP after the media. */
  void lookUpUndeclared(SessionDirectory sessions) {
    declarations.replaceAll(
        (type, known) -> known.equals(Declaration.NONE) ? sessions.find(key, type) : known);
  }

  /** Starts reading the flushed packets in sending order. */
  Sequencer inOrder() throws IOException {
    Deque<Block> blocks = new ArrayDeque<>();
    for (Block block = last; block.length > 0; ) {
      blocks.addFirst(block);
      ByteBuffer link = spool.read(block.start, LINK);
      block = new Block(link.getLong(), link.getInt());
    }
    Sequencer.Source captured =
        new Sequencer.Source() {
          private ByteBuffer stored = ByteBuffer.allocate(0);

          @Override
          public @Nullable RtpPacket next() throws IOException {
            if (!stored.hasRemaining() && !blocks.isEmpty()) {
              Block block = blocks.removeFirst();
              stored = spool.read(block.start + LINK, block.length - LINK);
            }
            return stored.hasRemaining() ? RtpPacket.load(stored) : null;
          }
        };
    return new Sequencer(captured, packets);
  }

  private void writeBlock(ByteBuffer block) throws IOException {
    block.putLong(0, last.start).putInt(Long.BYTES, last.length);
    last = new Block(spool.size(), block.position());
    spool.append(block.array(), block.arrayOffset(), block.position());
    block.position(LINK);
  }
}
