package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP encoders. */
public interface AnalysisKernels {}
