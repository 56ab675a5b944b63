package io.speechbeam.transforms.quality.internal.signal;

/** The samples from {@code start} up to but without {@code end}. */
public record Span(long start, long end) {
  /** Returns the number of samples. */
  public long length() {
    return end - start;
  }

  /** Returns the part that lies within another span too; it may be empty. */
  public Span within(Span other) {
    long first = Math.max(start, other.start);
    return new Span(first, Math.max(first, Math.min(end, other.end)));
  }

  /** Returns the same time at a rate that is so many times higher. */
  public Span times(int factor) {
    return new Span(start * factor, end * factor);
  }
}
