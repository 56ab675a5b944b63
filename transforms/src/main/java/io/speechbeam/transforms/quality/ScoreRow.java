package io.speechbeam.transforms.quality;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One recording under one condition of an {@link Experiment}.
 *
 * @param more the values of the columns that only some experiments have, by name: those named here,
 *     and the {@link ExternalMeasure}s
 */
public record ScoreRow(QualityScore score, Map<String, Double> more) {
  /** ESTOI of the talker's utterances alone, without the pauses between them. */
  public static final String ACTIVE_ESTOI = "estoi_active";

  /** The frequency-weighted segmental SNR of the utterances alone. */
  public static final String ACTIVE_WEIGHTED_SNR = "fwsegsnr_active_db";

  /** The log-spectral distance from 4 to 7 kHz during the utterances; 0 is best. */
  public static final String UPPER_BAND = "upper_band_distance_db";

  /** The percentage of the bits sent that were flipped. */
  public static final String BIT_ERRORS = "bit_error_percent";

  /** The status of a row with measures. */
  public static final String SCORED = "scored";

  /** The status of silent or very short audio, and of a file without its partner. */
  public static final String NOT_SCORABLE = "not_scorable";

  /** The status of a file that cannot be read. */
  public static final String FAILED = "failed";

  /** Returns the number in one of {@link Experiment#columns}, or null if there is none. */
  public @Nullable Double value(String column) {
    return score.hasField(column) ? (Double) score.get(column) : more.get(column);
  }

  /** Returns the name of the recording: the file's own, or {@code file#stream}. */
  public String recording() {
    return ScoreRecords.recording(score.getFile(), score.getStream());
  }
}
