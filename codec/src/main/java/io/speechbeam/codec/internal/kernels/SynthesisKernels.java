package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP decoders. */
public interface SynthesisKernels {}
