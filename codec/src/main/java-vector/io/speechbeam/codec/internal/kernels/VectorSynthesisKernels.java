package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP decoders across vector lanes. */
final class VectorSynthesisKernels extends PlainSynthesisKernels {}
