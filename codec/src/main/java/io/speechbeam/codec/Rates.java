package io.speechbeam.codec;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** How people write the modes of AMR and AMR-WB. */
final class Rates {
  private Rates() {}

  /** Returns whether a text is this rate, with any trailing zeros or a comma, or this name. */
  static boolean names(String text, String rate, String name) {
    return rate.equals(text)
        || name.equalsIgnoreCase(text)
        || (Pattern.matches("[0-9]{1,2}[.,][0-9]{1,9}", text)
            && new BigDecimal(text.replace(',', '.')).compareTo(new BigDecimal(rate)) == 0);
  }
}
