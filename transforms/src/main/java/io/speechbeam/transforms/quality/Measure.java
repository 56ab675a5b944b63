package io.speechbeam.transforms.quality;

/** What is measured on a pair of signals. */
public enum Measure {
  /** Signal-to-noise ratio over the whole file in dB; infinite for identical signals. */
  SNR("snr_db", "SNR"),
  /** Mean signal-to-noise ratio of 30 ms frames, from -10 to 35 dB. */
  SEGMENTAL_SNR("segsnr_db", "Segmental SNR"),
  /** Segmental SNR of critical-band magnitudes, from -10 to 35 dB. */
  WEIGHTED_SEGMENTAL_SNR("fwsegsnr_db", "Frequency-weighted segmental SNR"),
  /** Log-likelihood ratio of the linear predictors, from 0 (best) to 2. */
  LLR("llr", "Log-likelihood ratio"),
  /** Klatt's weighted spectral slope distance; 0 is best. */
  WSS("wss", "Weighted spectral slope"),
  /** Distance of the linear predictors' cepstra, from 0 (best) to 10. */
  CEPSTRAL_DISTANCE("cepstral_distance", "Cepstral distance"),
  /** Short-time objective intelligibility; 1 is best. */
  STOI("stoi", "STOI"),
  /** Extended short-time objective intelligibility; 1 is best. */
  ESTOI("estoi", "ESTOI"),
  /** The reference's active speech level in dBov (ITU-T P.56 method B). */
  ACTIVE_LEVEL("p56_active_level_dbov", "Active speech level"),
  /** The share of the reference that is active speech, in percent (ITU-T P.56 method B). */
  ACTIVITY("p56_activity_percent", "Speech activity");

  private final String id;
  private final String title;

  Measure(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** Returns the name used for columns and fields, such as {@code segsnr_db}. */
  public String id() {
    return id;
  }

  /** Returns the name for people. */
  public String title() {
    return title;
  }
}
