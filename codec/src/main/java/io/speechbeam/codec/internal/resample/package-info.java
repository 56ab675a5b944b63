/**
 * Changes of the sampling rate, all with the one {@code LowPass}. A file's reader can look ahead,
 * so {@code Resampler} converts any rate with no delay. A chain gets one frame at a time, so {@code
 * BandChange}, between 8 and 16 kHz, has a delay. It uses no codec and no format.
 */
package io.speechbeam.codec.internal.resample;
