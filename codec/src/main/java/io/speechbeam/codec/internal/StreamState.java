package io.speechbeam.codec.internal;

/** Something that remembers part of a stream from one frame to the next. */
public interface StreamState {
  /**
   * Passes everything remembered through {@code state}, always in the same order. This one method
   * serves saving, restoring and resetting. Scratch space is left out, and what can be derived is
   * derived again afterwards. The order is the stored layout: see {@link Snapshot#VERSION}.
   */
  void exchange(StateExchange state);
}
