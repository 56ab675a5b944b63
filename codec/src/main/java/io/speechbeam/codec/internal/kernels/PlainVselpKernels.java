package io.speechbeam.codec.internal.kernels;

/** The inner loops of half rate in plain Java. */
final class PlainVselpKernels implements VselpKernels {}
