package io.speechbeam.codec.internal.format.mp4;

import java.io.IOException;

/** Tells where a track's samples lie, in order. In this family a sample is one or more frames. */
@FunctionalInterface
interface Samples {
  /** A sample's place in the file and, in the track's timescale, in time. */
  final class Sample {
    long offset;
    long size;

    /** 0 if unknown. */
    long duration;

    /** The time between the end of the last sample and this one, where fragments are missing. */
    long delay;
  }

  /** Describes the next sample; returns false at the end, and from then on. */
  boolean next(Sample sample) throws IOException;
}
