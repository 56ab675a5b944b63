package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP encoders across vector lanes. */
final class VectorAnalysisKernels implements AnalysisKernels {}
