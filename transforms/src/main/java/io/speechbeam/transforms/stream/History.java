package io.speechbeam.transforms.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * The little that a stream remembers of its past, to tell what a chunk of old positions is: a
 * harmless duplicate, a late one whose frames were given up, or another recording under this id.
 */
final class History {
  private static final int MAX_GAPS = 32;

  /** The start and end of each run of frames given up. */
  private final NavigableMap<Long, Long> gaps = new TreeMap<>();

  /** Checksums of the frames at the positions that are powers of two, by exponent. */
  private final Map<Integer, Integer> samples = new TreeMap<>();

  /** One more sample, from the last chunk that came early: its position was the least certain. */
  private long heldPosition = -1;

  private int heldChecksum;

  /** Past the limit the two oldest gaps become one, so a duplicate between them counts as late. */
  void addGap(long from, long to) {
    gaps.put(from, to);
    if (gaps.size() > MAX_GAPS) {
      long start = gaps.pollFirstEntry().getKey();
      gaps.put(start, gaps.pollFirstEntry().getValue());
    }
  }

  /** Returns whether any frame in a range of positions was given up. */
  boolean hasGap(long from, long to) {
    Map.Entry<Long, Long> gap = gaps.lowerEntry(to);
    return from < to && gap != null && gap.getValue() > from;
  }

  /** Notes that a chunk's frames from a position on were used. */
  void addFrames(FrameChunk chunk, long from) {
    for (int exponent = exponentFrom(from); 1L << exponent < Chunks.end(chunk); exponent++) {
      samples.put(exponent, checksum(chunk, 1L << exponent));
    }
  }

  /** Notes that a chunk which had come early was used from a position on. */
  void addLatestHeld(FrameChunk chunk, long from) {
    heldPosition = from;
    heldChecksum = checksum(chunk, from);
  }

  /** Returns whether a chunk is known to differ from the frames that were used. */
  boolean contradicts(FrameChunk chunk) {
    if (heldPosition >= chunk.getPosition()
        && heldPosition < Chunks.end(chunk)
        && heldChecksum != checksum(chunk, heldPosition)) {
      return true;
    }
    int exponent = exponentFrom(chunk.getPosition());
    for (; 1L << exponent < Chunks.end(chunk); exponent++) {
      Integer known = samples.get(exponent);
      if (known != null && known != checksum(chunk, 1L << exponent)) {
        return true;
      }
    }
    return false;
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(gaps.size());
    for (Map.Entry<Long, Long> gap : gaps.entrySet()) {
      out.writeLong(gap.getKey());
      out.writeLong(gap.getValue());
    }
    out.writeByte(samples.size());
    for (Map.Entry<Integer, Integer> sample : samples.entrySet()) {
      out.writeByte(sample.getKey());
      out.writeInt(sample.getValue());
    }
    out.writeLong(heldPosition);
    out.writeInt(heldChecksum);
  }

  void read(DataInput in, int version) throws IOException {
    for (int count = in.readByte(); count > 0; count--) {
      gaps.put(in.readLong(), in.readLong());
    }
    for (int count = in.readByte(); count > 0; count--) {
      samples.put(in.readUnsignedByte(), in.readInt());
    }
    if (version >= 2) {
      heldPosition = in.readLong();
      heldChecksum = in.readInt();
    }
  }

  /** Returns the exponent of the first power of two that is not below a position. */
  private static int exponentFrom(long position) {
    return position == 0 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(position - 1);
  }

  private static int checksum(FrameChunk chunk, long position) {
    CodedFrame frame = chunk.getFrames().get((int) (position - chunk.getPosition()));
    CRC32 crc = new CRC32();
    crc.update(frame.getKind().name().getBytes(UTF_8));
    crc.update(frame.getBits().duplicate());
    return (int) crc.getValue();
  }
}
