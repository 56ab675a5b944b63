package io.speechbeam.transforms.channel;

import java.io.IOException;
import java.io.Serializable;

/** One part of a {@link Condition}, between two plus signs. */
interface Stage extends Serializable {
  /** Returns the standard spelling. */
  String name();

  /** Starts the stage for one recording. */
  Step start(Setting setting) throws IOException;

  /** A running stage. */
  @FunctionalInterface
  interface Step {
    /** Replaces the next 20 ms, which are at the start of the array, by what comes out. */
    void process(short[] pcm);
  }
}
