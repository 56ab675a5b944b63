package io.speechbeam.codec.internal.kernels;

/** The inner loops of half rate. */
public interface VselpKernels {}
