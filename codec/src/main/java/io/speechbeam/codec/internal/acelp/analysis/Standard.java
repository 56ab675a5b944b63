package io.speechbeam.codec.internal.acelp.analysis;

/** Whose arithmetic to follow in the few steps where the two standards' programs differ. */
public enum Standard {
  /** TS 26.073. */
  AMR,
  /** GSM 06.53. */
  EFR
}
