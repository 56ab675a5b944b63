package io.speechbeam.codec.internal.kernels;

/** The inner loops of full rate across vector lanes. */
final class VectorRpeKernels implements RpeKernels {}
