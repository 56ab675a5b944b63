package io.speechbeam.codec.internal.kernels;

/** The inner loops of the ACELP encoders in plain Java. */
final class PlainAnalysisKernels implements AnalysisKernels {}
