package io.speechbeam.codec.internal.format.rtp.flows;

import io.speechbeam.codec.internal.format.Spool;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One RTP stream's packets as they were captured. They lie in blocks in a spool that all streams
 * share; each block points to the one before, so a stream's memory does not grow with its length.
 */
public final class Flow {
  private static final int LINK = Long.BYTES + Integer.BYTES;
  private static final int BLOCK = 1 << 16;

  /** How often a call may give one payload type a new meaning. */
  private static final int MAX_DECLARATIONS = 8;

  /** A declaration, and the offset of the first packet under it. */
  private record Declared(long since, Declaration declaration) {}

  private record Block(long start, int length) {
    static final Block NONE = new Block(0, 0);
  }

  private final FlowKey key;
  private final Spool spool;
  private final long firstOffset;
  private final int firstSequence;
  private final int firstTimestamp;
  private final Map<Integer, List<Declared>> declarations = new TreeMap<>();
  private @Nullable ByteBuffer buffer;
  private Block last = Block.NONE;
  private long lastMicros;
  private long packets;
  private String call = "";

  /** Whether the sequence number or the timestamp has ever changed. */
  private boolean numbered;

  // The type that was looked up last, and the directory's edition then.
  private int lookedUpType = -1;
  private long lookedUpEdition;

  Flow(FlowKey key, RtpPacket first, Spool spool) {
    this.key = key;
    this.spool = spool;
    this.firstOffset = first.arrival.offset();
    this.firstSequence = first.sequence;
    this.firstTimestamp = first.timestamp;
  }

  /** Returns what tells it from the others. */
  public FlowKey key() {
    return key;
  }

  long firstOffset() {
    return firstOffset;
  }

  /** Returns SIP's name for the call that it belongs to, or nothing. */
  public String call() {
    return call;
  }

  /** Returns all that SDP said of a type while the flow used it. */
  public List<Declaration> declarations(int type) {
    return declarations.getOrDefault(type, List.of()).stream().map(Declared::declaration).toList();
  }

  /** Returns the declaration that held when a packet came, or else the first one after it. */
  public Declaration declarationFor(RtpPacket packet) {
    Declaration found = Declaration.NONE;
    for (Declared declared : declarations.getOrDefault(packet.type, List.of())) {
      if (!found.exists() || declared.since <= packet.arrival.offset()) {
        found = declared.declaration;
      }
    }
    return found;
  }

  /** Returns whether this starts another call with the same packets, as load generators make. */
  boolean isReplayedBy(RtpPacket packet) {
    return numbered
        && packet.sequence == firstSequence
        && packet.timestamp == firstTimestamp
        && packet.arrival.micros() - lastMicros >= Arrival.SECOND;
  }

  int bufferSize() {
    return buffer == null ? 0 : buffer.capacity();
  }

  void add(RtpPacket packet, SessionDirectory sessions) throws IOException {
    if (packet.type != lookedUpType || sessions.edition() != lookedUpEdition) {
      lookedUpType = packet.type;
      lookedUpEdition = sessions.edition();
      lookUp(packet.type, packet.arrival.offset(), sessions);
    }
    numbered |= packet.sequence != firstSequence || packet.timestamp != firstTimestamp;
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
    for (int type : List.copyOf(declarations.keySet())) {
      if (declarations(type).isEmpty()) {
        lookUp(type, firstOffset, sessions);
      }
    }
  }

  /** Starts reading the flushed packets in sending order. */
  public Sequencer inOrder() throws IOException {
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
    return new Sequencer(captured, packets, numbered);
  }

  private void lookUp(int type, long offset, SessionDirectory sessions) {
    List<Declared> known = declarations.computeIfAbsent(type, unused -> new ArrayList<>(1));
    Declaration found = sessions.find(key, type);
    boolean isNew = known.isEmpty() || !known.get(known.size() - 1).declaration.equals(found);
    if (found.exists() && isNew && known.size() < MAX_DECLARATIONS) {
      known.add(new Declared(offset, found));
      call = call.isEmpty() ? sessions.call(key) : call;
    }
  }

  private void writeBlock(ByteBuffer block) throws IOException {
    block.putLong(0, last.start).putInt(Long.BYTES, last.length);
    last = new Block(spool.size(), block.position());
    spool.append(block.array(), block.arrayOffset(), block.position());
    block.position(LINK);
  }
}
