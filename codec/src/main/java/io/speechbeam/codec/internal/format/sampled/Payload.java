package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.BulkStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * The audio bytes of a file, from the input's position on. It honours the length that the header
 * declares, and reports where the file proves that length wrong.
 */
final class Payload {
  /** The length of audio that runs to the end of the file. */
  static final long TO_THE_END = Long.MAX_VALUE;

  /** Tags are looked for from this far before the declared end, and then at this interval. */
  private static final int LOOK_INTERVAL = Input.MAX_PEEK / 4;

  /** Finds more audio where the declared audio ends. */
  @FunctionalInterface
  interface Sequel {
    /** Moves to further audio and returns its length, or returns -1. */
    long find(long declared) throws IOException;
  }

  private final Input input;
  private final long firstStart;
  private final long firstDeclared;
  private final long firstLook;
  private final Sequel sequel;

  // Of the stretch of audio that is being read.
  private long start;
  private long declared;
  private long remaining;

  private long nextLook;
  private boolean endsAtTags;
  private boolean ended;

  Payload(Input input, long declared) {
    this(
        input,
        declared,
        Long.MAX_VALUE,
        length -> Trailer.isMoreAudio(input, length) ? TO_THE_END : -1);
  }

  private Payload(Input input, long declared, long firstLook, Sequel sequel) {
    this.input = input;
    this.firstStart = input.position();
    this.firstDeclared = declared;
    this.firstLook = firstLook;
    this.sequel = sequel;
    this.nextLook = firstLook;
    this.start = firstStart;
    this.declared = declared;
    this.remaining = declared;
  }

  /** Returns the audio of a WAV file, whose tags are no part of it even if its size says so. */
  static Payload beforeTags(Input input, long declared, Sequel sequel) throws IOException {
    long start = input.position();
    long present = input.size() < 0 ? TO_THE_END : input.size() - start;
    if (declared == present && declared != TO_THE_END) {
      return new Payload(input, declared, Long.MAX_VALUE, sequel);
    }
    long length = Math.min(declared, present);
    long firstLook = length > Long.MAX_VALUE - start ? start : start + length - LOOK_INTERVAL;
    return new Payload(input, declared, firstLook, sequel);
  }

  Input input() {
    return input;
  }

  /** Returns the same bytes from their start again. The input must be seekable. */
  Payload rewound() throws IOException {
    input.seek(firstStart);
    return new Payload(input, firstDeclared, firstLook, sequel);
  }

  /** Returns these bytes alone, for a reader of a headerless format. */
  Input asInput() {
    InputStream bytes =
        new BulkStream() {
          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            int count = Payload.this.read(target, offset, length);
            return count == 0 && length > 0 ? -1 : count;
          }
        };
    return input.nested(bytes, start);
  }

  /** Reads {@code length} bytes, or fewer only at the end, and returns how many. */
  int read(byte[] target, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && !ended) {
      if (remaining == 0) {
        moveToSequel();
        continue;
      }
      if (input.position() >= nextLook) {
        lookForTags();
      }
      int wanted = (int) Math.min(length - done, remaining);
      int count = input.read(target, offset + done, wanted);
      done += count;
      remaining -= count;
      ended = count < wanted;
      if (ended || (endsAtTags && remaining == 0)) {
        reportAnyShortfall();
      }
    }
    return done;
  }

  private void moveToSequel() throws IOException {
    long length = endsAtTags ? -1 : sequel.find(declared);
    ended = length < 0;
    if (!ended) {
      start = input.position();
      declared = length;
      remaining = length;
    }
  }

  /**
   * Reads like {@link #read}, where {@code length} is a multiple of {@code block}, and returns the
   * number of blocks. A last block that is cut off is reported and dropped.
   */
  int readBlocks(byte[] target, int length, int block) throws IOException {
    int count = read(target, 0, length);
    int excess = count % block;
    if (excess > 0) {
      reportCutOff(excess, "sample");
    }
    return count / block;
  }

  /** Reports that the audio ends {@code excess} bytes into something, unless that is known. */
  void reportCutOff(int excess, String what) throws IOException {
    if (declared == TO_THE_END || input.position() - start >= declared) {
      input.warnings().damage(input.position() - excess, "the last " + what + " is cut off");
    }
  }

  private void lookForTags() throws IOException {
    nextLook = input.position() + LOOK_INTERVAL;
    byte[] rest = input.peek(2 * LOOK_INTERVAL);
    int distance = rest.length < 2 * LOOK_INTERVAL ? Trailer.findTags(rest) : -1;
    if (distance >= 0 && distance < remaining) {
      remaining = distance;
      endsAtTags = true;
    }
  }

  private void reportAnyShortfall() throws IOException {
    long present = input.position() - start;
    if (declared == TO_THE_END || present >= declared) {
      return;
    }
    input
        .warnings()
        .damage(
            input.position(),
            "the file is truncated or its header is wrong: it holds "
                + present
                + " of the "
                + declared
                + " bytes of audio data declared");
  }
}
