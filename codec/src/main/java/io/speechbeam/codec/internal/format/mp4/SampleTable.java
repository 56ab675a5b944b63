package io.speechbeam.codec.internal.format.mp4;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Spool;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A track's sample tables (ISO/IEC 14496-12 clauses 8.6 and 8.7). They are copied to a spool, so
 * that reading needs neither seeks between them and the samples nor memory that grows with them.
 */
final class SampleTable {
  /** One table's entries in the spool; {@code bits} is the size of one. */
  private record Entries(long start, long count, int bits) {
    long bytes() {
      return (count * bits + 7) / 8;
    }
  }

  private static final Entries ABSENT = new Entries(0, 0, -1);

  private final Spool spool;
  private Entries durations = ABSENT;
  private Entries chunkRuns = ABSENT;
  private Entries chunkOffsets = ABSENT;
  private Entries sizes = ABSENT;
  private long commonSize;
  private long sizesOffset;

  SampleTable(Spool spool) {
    this.spool = spool;
  }

  /** Keeps a child of {@code stbl} if it is a table that is needed. */
  void keep(Input input, Box box) throws IOException {
    switch (box.type()) {
      case "stts" -> durations = copy(input, box, 8, 64);
      case "stsc" -> chunkRuns = copy(input, box, 8, 96);
      case "stco" -> chunkOffsets = copy(input, box, 8, 32);
      case "co64" -> chunkOffsets = copy(input, box, 8, 64);
      case "stsz", "stz2" -> {
        long field = Integer.toUnsignedLong(box.head(input, 8).getInt(4));
        boolean compact = box.type().equals("stz2");
        commonSize = compact ? 0 : field;
        sizesOffset = box.start();
        int bits = compact ? (int) (field & 0xFF) : commonSize == 0 ? 32 : 0;
        boolean valid = !compact || bits == 4 || bits == 8 || bits == 16;
        sizes = valid ? copy(input, box, 12, bits) : ABSENT;
      }
      default -> {}
    }
  }

  /** Returns whether the tables that locate samples are all there. */
  boolean isWhole() {
    return sizes.bits >= 0 && chunkRuns.bits >= 0 && chunkOffsets.bits >= 0;
  }

  boolean isEmpty() {
    return sizes.count == 0;
  }

  Samples samples(Input input) throws IOException {
    return new Cursor(input);
  }

  /** Copies the entries that follow a header whose last field counts them. */
  private Entries copy(Input input, Box box, int header, int bits) throws IOException {
    ByteBuffer head = box.head(input, header);
    long count = Integer.toUnsignedLong(head.getInt(header - 4));
    Entries entries = new Entries(spool.size(), count, bits);
    if (header + entries.bytes() > box.length()) {
      return ABSENT;
    }
    byte[] part = new byte[(int) Math.min(entries.bytes(), 1 << 13)];
    for (long left = entries.bytes(); left > 0; left -= part.length) {
      int length = (int) Math.min(left, part.length);
      if (input.read(part, 0, length) < length) {
        return ABSENT;
      }
      spool.append(part, 0, length);
    }
    return entries;
  }

  private DataInputStream open(Entries entries) {
    return spool.stream(entries.start, entries.bytes());
  }

  private static long unsigned(DataInputStream table) throws IOException {
    return Integer.toUnsignedLong(table.readInt());
  }

  private final class Cursor implements Samples {
    private final Input input;
    private final DataInputStream durationTable = open(durations);
    private final DataInputStream runTable = open(chunkRuns);
    private final DataInputStream offsetTable = open(chunkOffsets);
    private final DataInputStream sizeTable = open(sizes);
    private long number;
    private long chunk;
    private long leftInChunk;
    private long offset;
    private long runsRead;
    private long nextRunChunk;
    private long nextRunSamples;
    private long samplesInChunk;
    private long durationsRead;
    private long leftWithDuration;
    private long duration;
    private int sizePair;

    Cursor(Input input) throws IOException {
      this.input = input;
      readRun();
    }

    @Override
    public boolean next(Sample sample) throws IOException {
      if (number >= sizes.count) {
        return false;
      }
      while (leftInChunk == 0) {
        if (chunk == chunkOffsets.count) {
          String problem = "the index locates only " + number + " of " + sizes.count + " samples";
          number = sizes.count;
          input.warnings().damage(sizesOffset, problem);
          return false;
        }
        nextChunk();
      }
      sample.offset = offset;
      sample.size = nextSize();
      sample.duration = nextDuration();
      sample.delay = 0;
      offset += sample.size;
      leftInChunk--;
      if (++number == sizes.count && chunk + 1 < chunkOffsets.count) {
        input.warnings().damage(sizesOffset, "the index has more chunks than samples to fill them");
      }
      return true;
    }

    private void nextChunk() throws IOException {
      chunk++;
      while (nextRunChunk <= chunk) {
        samplesInChunk = nextRunSamples;
        readRun();
      }
      leftInChunk = samplesInChunk;
      offset = chunkOffsets.bits == 64 ? offsetTable.readLong() : unsigned(offsetTable);
    }

    private void readRun() throws IOException {
      if (runsRead++ < chunkRuns.count) {
        nextRunChunk = unsigned(runTable);
        nextRunSamples = unsigned(runTable);
        runTable.skipNBytes(Integer.BYTES);
      } else {
        nextRunChunk = Long.MAX_VALUE;
      }
    }

    private long nextSize() throws IOException {
      if (sizes.bits == 4 && number % 2 == 0) {
        sizePair = sizeTable.readUnsignedByte();
      }
      return switch (sizes.bits) {
        case 0 -> commonSize;
        case 4 -> number % 2 == 0 ? sizePair >> 4 : sizePair & 15;
        case 8 -> sizeTable.readUnsignedByte();
        case 16 -> sizeTable.readUnsignedShort();
        default -> unsigned(sizeTable);
      };
    }

    private long nextDuration() throws IOException {
      while (leftWithDuration == 0) {
        if (durationsRead == durations.count) {
          return 0;
        }
        durationsRead++;
        leftWithDuration = unsigned(durationTable);
        duration = unsigned(durationTable);
      }
      leftWithDuration--;
      return duration;
    }
  }
}
