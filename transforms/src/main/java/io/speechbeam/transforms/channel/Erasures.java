package io.speechbeam.transforms.channel;

import java.io.Serializable;
import java.util.function.BooleanSupplier;

/** A rule for which frames a link erases. */
interface Erasures extends Serializable {
  /** Returns the share of frames that it erases in the long run, from 0 to 1. */
  double rate();

  /** Starts a stream: each call of the result tells whether the next frame is erased. */
  BooleanSupplier start(long seed);
}
