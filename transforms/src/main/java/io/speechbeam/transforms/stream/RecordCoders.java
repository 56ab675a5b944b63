package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.Coder;

/**
 * Beam coders for the records, and the default for their classes. Each value names its schema, so
 * that what a savepoint holds can be read after the schema has grown.
 */
public final class RecordCoders {
  private RecordCoders() {}

  /** Returns the coder of chunks. */
  public static Coder<FrameChunk> chunks() {
    return new ChunkCoder();
  }

  /** Returns the coder of dead letters. */
  public static Coder<DeadLetter> deadLetters() {
    return new DeadLetterCoder();
  }

  private abstract static class MessageCoder<T> extends AtomicCoder<T> {
    private static final long serialVersionUID = 1;

    abstract Messages<T> messages();

    @Override
    public void encode(T record, OutputStream out) throws IOException {
      ByteArrayCoder.of().encode(messages().encode(record), out);
    }

    @Override
    public T decode(InputStream in) throws IOException {
      return messages().decode(ByteArrayCoder.of().decode(in));
    }
  }

  private static final class ChunkCoder extends MessageCoder<FrameChunk> {
    private static final long serialVersionUID = 1;

    @Override
    Messages<FrameChunk> messages() {
      return Messages.CHUNKS;
    }
  }

  private static final class DeadLetterCoder extends MessageCoder<DeadLetter> {
    private static final long serialVersionUID = 1;

    @Override
    Messages<DeadLetter> messages() {
      return Messages.DEAD_LETTERS;
    }
  }
}
