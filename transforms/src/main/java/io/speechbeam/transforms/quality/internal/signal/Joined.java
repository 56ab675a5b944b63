package io.speechbeam.transforms.quality.internal.signal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Some spans of a signal, one after another. */
final class Joined implements Signal {
  private final Signal source;
  private final NavigableMap<Long, Span> byPosition = new TreeMap<>();
  private final long length;

  Joined(Signal source, List<Span> spans) {
    long position = 0;
    for (Span span : spans) {
      byPosition.put(position, span);
      position += span.length();
    }
    this.source = source;
    this.length = position;
  }

  @Override
  public int rate() {
    return source.rate();
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(long position, short[] target, int count) throws IOException {
    Arrays.fill(target, 0, count, (short) 0);
    long end = Math.min(length, position + count);
    for (long at = Math.max(0, position); at < end; ) {
      Map.Entry<Long, Span> entry = byPosition.floorEntry(at);
      long from = entry.getValue().start() + at - entry.getKey();
      short[] part = new short[(int) Math.min(end - at, entry.getValue().end() - from)];
      source.read(from, part, part.length);
      System.arraycopy(part, 0, target, (int) (at - position), part.length);
      at += part.length;
    }
  }
}
