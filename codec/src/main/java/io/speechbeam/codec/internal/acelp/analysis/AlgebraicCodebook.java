package io.speechbeam.codec.internal.acelp.analysis;

/** A codebook of a few signed pulses on interleaved tracks (clause 5.7). */
public interface AlgebraicCodebook {
  /**
   * Sets a subframe's code vector and its filtered form, and appends the parameters.
   *
   * @param sharpening the Q15 gain with which the pulses repeat at the pitch lag
   */
  void search(Subframe subframe, int sharpening, Parameters parameters);
}
