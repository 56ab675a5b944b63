package io.speechbeam.pipelines.stream;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time, such as {@code 200ms}, {@code 1.5s}, {@code 5m} or {@code 1h}. */
final class Millis implements ITypeConverter<Long> {
  private static final Pattern TIME =
      Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,3})?) ?(ms|s|m|min|h|d)");

  @Override
  public Long convert(String text) {
    Matcher time = TIME.matcher(text.equals("0") ? "0s" : text.strip().toLowerCase(Locale.ROOT));
    if (!time.matches()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 200ms, 2s, 5m or 1h");
    }
    long unit =
        switch (time.group(2)) {
          case "ms" -> 1;
          case "s" -> 1_000;
          case "h" -> 3_600_000;
          case "d" -> 86_400_000;
          default -> 60_000;
        };
    return new BigDecimal(time.group(1)).multiply(BigDecimal.valueOf(unit)).longValue();
  }
}
