package io.speechbeam.codec.internal.kernels;

/** The inner loops of half rate across vector lanes. */
final class VectorVselpKernels extends PlainVselpKernels {}
