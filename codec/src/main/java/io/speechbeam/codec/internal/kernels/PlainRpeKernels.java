package io.speechbeam.codec.internal.kernels;

/** The inner loops of full rate in plain Java. */
final class PlainRpeKernels implements RpeKernels {}
