package io.speechbeam.pipelines.study;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Scores in JSON. */
final class Json {
  private Json() {}

  /** Writes a number or null. JSON has no infinity, so that is the string {@code "Infinity"}. */
  static void writeScore(JsonGenerator json, @Nullable Object score, int digits)
      throws IOException {
    if (!(score instanceof Number number)) {
      json.writeNull();
    } else if (number instanceof Long count) {
      json.writeNumber(count);
    } else if (Double.isFinite(number.doubleValue())) {
      json.writeNumber(Numbers.significant(number.doubleValue(), digits));
    } else {
      json.writeString(number.toString());
    }
  }
}
