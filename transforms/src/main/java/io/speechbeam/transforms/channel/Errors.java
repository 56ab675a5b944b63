package io.speechbeam.transforms.channel;

import java.io.Serializable;
import java.util.function.BooleanSupplier;

/** A rule for which frames a link erases, or which bits it flips. */
interface Errors extends Serializable {
  /** The rule of a perfect link. */
  Errors NONE = GilbertErrors.independent(0);

  /** Returns the share that it hits in the long run, from 0 to 1. */
  double rate();

  /** Starts a stream: each call of the result tells whether the next frame or bit is hit. */
  BooleanSupplier start(long seed);
}
