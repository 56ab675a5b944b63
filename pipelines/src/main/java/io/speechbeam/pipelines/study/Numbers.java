package io.speechbeam.pipelines.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Scores as text, the same in every locale and on every JVM. */
final class Numbers {
  private Numbers() {}

  /**
   * Returns a number with up to {@code digits} significant digits, or {@code Infinity}. One under a
   * millionth, such as a p-value, has an exponent.
   */
  static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }

  /** Returns a number with so many decimals, or a dash for none. */
  static String fixed(@Nullable Double value, int decimals) {
    return value == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
