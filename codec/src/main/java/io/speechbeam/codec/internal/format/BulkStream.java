package io.speechbeam.codec.internal.format;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written for reads of many bytes, and reads a single byte through those. */
public abstract class BulkStream extends InputStream {
  /** For subclasses. */
  protected BulkStream() {}

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;
}
