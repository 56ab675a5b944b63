package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP decoders in plain Java. */
final class PlainSynthesisKernels implements SynthesisKernels {}
