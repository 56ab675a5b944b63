package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.internal.format.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/** A signal of any length: the first four minutes fit in memory, more goes to a temporary file. */
public final class SampleStore implements Signal, Closeable {
  private static final int CHUNK = 4096;

  private final Spool spool = new Spool(4 << 20);
  private final ByteBuffer staged = ByteBuffer.allocate(CHUNK * Short.BYTES);

  /** Starts an empty signal. */
  public SampleStore() {}

  /** Appends samples. */
  public void append(short[] samples, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, samples.length);
    for (int done = 0; done < length; done += CHUNK) {
      int count = Math.min(CHUNK, length - done);
      staged.asShortBuffer().put(samples, offset + done, count);
      spool.append(staged.array(), 0, count * Short.BYTES);
    }
  }

  /** Decodes and appends all that a reader gives. */
  public void append(FrameReader reader) throws IOException {
    Transcoder decoder = new Transcoder(Codec.PCM, EncoderSettings.defaults());
    Frame frame = new Frame();
    while (reader.read(frame)) {
      Frame pcm = decoder.process(frame);
      append(pcm.values(), 0, pcm.size());
    }
  }

  @Override
  public long length() {
    return spool.size() / Short.BYTES;
  }

  @Override
  public void read(long position, short[] target, int count) throws IOException {
    long end = Math.min(position + count, length());
    if (position < 0 || end < position + count) {
      Arrays.fill(target, 0, count, (short) 0);
    }
    for (long at = Math.max(0, position); at < end; at += CHUNK) {
      int part = (int) Math.min(CHUNK, end - at);
      spool
          .read(at * Short.BYTES, part * Short.BYTES)
          .asShortBuffer()
          .get(target, (int) (at - position), part);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
