package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.Scores;
import java.util.List;
import java.util.stream.Stream;

/** The vocabulary of {@link QualityScore} records, and how they are made. */
public final class ScoreRecords {
  /** The fields that are summarized: every {@link Measure}, then what the channel did. */
  public static final List<String> MEASURED =
      Stream.concat(
              Stream.of(Measure.values()).map(Measure::id),
              Stream.of("bitrate_kbps", "dtx_percent", "erasure_percent"))
          .toList();

  private ScoreRecords() {}

  /** Returns the record of audio that was read. */
  public static QualityScore of(
      String file, String stream, String condition, long samples, Scores scores) {
    QualityScore record =
        start(file, condition)
            .setStream(stream)
            .setStatus(scores.isScorable() ? ScoreRow.SCORED : ScoreRow.NOT_SCORABLE)
            .setReason(scores.reason().orElse(""))
            .setSeconds((double) samples / Codec.SAMPLE_RATE)
            .build();
    scores.values().forEach((measure, value) -> record.put(measure.id(), value));
    return record;
  }

  /** Returns the record of a file, or of one of its streams, that could not be read. */
  public static QualityScore failed(String file, String stream, String condition, String reason) {
    return start(file, condition)
        .setStream(stream)
        .setStatus(ScoreRow.FAILED)
        .setReason(reason)
        .build();
  }

  /** Returns the name of a file's stream: the file's own, or {@code file#stream}. */
  public static String recording(String file, String stream) {
    return stream.isEmpty() ? file : file + "#" + stream;
  }

  private static QualityScore.Builder start(String file, String condition) {
    return QualityScore.newBuilder().setFile(file).setCondition(condition);
  }
}
