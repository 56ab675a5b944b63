package io.speechbeam.codec.internal.kernels;

/** The inner loops of full rate. */
public interface RpeKernels {}
