/**
 * The voice activity detector of GSM half rate (GSM 06.42) and EFR (GSM 06.82), which is one
 * algorithm with two sets of constants, each a {@code VadProfile}. Clauses are those of GSM 06.82.
 * It uses no codec.
 *
 * <p>It sees no samples, only the autocorrelation, reflection coefficients and lags that the
 * encoder has found anyway.
 *
 * <ol>
 *   <li>An {@code InverseFilter} that whitens the background gives the energy that stands out from
 *       it (5.2.1, 5.2.3).
 *   <li>{@code GsmVad} holds that against a threshold, and adds a hangover (5.2.7, 5.2.8).
 *   <li>Filter and threshold follow the signal (5.2.6) only while it is surely noise: steady
 *       ({@code Stationarity}, 5.2.4), without pitch ({@code Periodicity}, 5.2.9), and no tone
 *       (5.2.5).
 * </ol>
 */
package io.speechbeam.codec.internal.vad;
