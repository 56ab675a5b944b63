package io.speechbeam.pipelines.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Scores as text, the same in every locale and on every JVM. */
final class Numbers {
  private Numbers() {}

  /** Returns a number with up to {@code digits} significant digits, or {@code Infinity}. */
  static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Returns a number with so many decimals, or a dash for none. */
  static String fixed(@Nullable Double value, int decimals) {
    return value == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
