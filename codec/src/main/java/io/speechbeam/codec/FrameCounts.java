package io.speechbeam.codec;

/** A running tally of frames: how many of each type, their duration and their bits. */
@SuppressWarnings("EnumOrdinal") // An array by type keeps counting free of allocation.
public final class FrameCounts {
  private final long[] byType = new long[FrameType.values().length];
  private long samples;
  private long bits;

  /** Starts a tally at zero. */
  public FrameCounts() {}

  /** Counts a frame. */
  public void add(Frame frame) {
    FrameType type = frame.type();
    byType[type.ordinal()]++;
    samples += frame.samples();
    if (type != FrameType.NO_DATA && type != FrameType.LOST) {
      bits += frame.codec().definition.sentBits(frame);
    }
  }

  /** Adds another tally to this one. */
  public void add(FrameCounts other) {
    for (int i = 0; i < byType.length; i++) {
      byType[i] += other.byType[i];
    }
    samples += other.samples;
    bits += other.bits;
  }

  /** Returns the number of frames of one type. */
  public long frames(FrameType type) {
    return byType[type.ordinal()];
  }

  /** Returns the number of frames. */
  public long frames() {
    long sum = 0;
    for (long count : byType) {
      sum += count;
    }
    return sum;
  }

  /** Returns the duration in samples at 8 kHz. */
  public long samples() {
    return samples;
  }

  /** Returns the codec bits of the frames that were sent and arrived. */
  public long bits() {
    return bits;
  }
}
