package io.speechbeam.codec.internal.format.detect;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells text from audio, such as an error page or an undecoded reply of a web service that was
 * saved under a recording's name.
 *
 * <p>Any bytes are valid headerless audio, and G.711 that stays below zero is all printable. So a
 * file with such an extension is text only if it has the structure of one kind of text.
 */
final class PlainText {
  private static final int SHORTEST_PROSE = 16;
  private static final int LEAST_DISTINCT = 10;

  /** Base64 of any audio but digital silence soon uses more of its alphabet than this. */
  private static final int LEAST_DISTINCT_IN_BASE64 = 20;

  private static final Pattern MARKUP = Pattern.compile("(?s)\\s*<[?!a-zA-Z].*(</|/>|\\?>|\">).*");
  private static final Pattern JSON =
      Pattern.compile("(?s)[\\s\\[]*(\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*\"[^\"]*(\"|$)).*");
  private static final Pattern BASE64 =
      Pattern.compile("(data:[!-~]{1,80}?,|\")?[-_+/=a-zA-Z0-9\r\n]*+\"?\\s*");
  private static final Pattern WRAPPED = Pattern.compile("(?s)(\\S{60,76}\r?\n){2}.*");
  private static final Pattern HEX = Pattern.compile("[0-9a-fx\\s,:]*|[0-9A-Fx\\s,:]*");
  private static final Pattern NUMBERS = Pattern.compile("[-+0-9.e,;\\[\\]\\s]*");

  private PlainText() {}

  /**
   * Returns the kind of text that a file starts with, or null.
   *
   * @param namedAsRaw whether its extension is that of a format without a header
   */
  static @Nullable String kind(Input input, byte[] head, boolean namedAsRaw) throws IOException {
    String text = decode(head);
    String kind = text == null ? null : classify(text, namedAsRaw);
    if (text == null || kind != null) {
      return kind;
    }
    // Base64 of a recording that starts in silence shows its alphabet only later.
    text = decode(input.peek(Input.MAX_PEEK));
    return text == null ? null : classify(text, namedAsRaw);
  }

  /** Returns the bytes as UTF-8, UTF-16 or a Western code page, or null if they are none. */
  private static @Nullable String decode(byte[] head) {
    boolean wide = Magic.at(head, 0, "\377\376") || Magic.at(head, 0, "\376\377");
    String text = new String(head, wide ? UTF_16 : UTF_8);
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    // Letters of a code page, or the last if it is cut off, are undecodable.
    if (8 * count(text, c -> c == 0xFFFD) > text.length()
        || count(text, c -> c < ' ' && c != '\n' && c != '\r' && c != '\t') > 0) {
      return null;
    }
    return text;
  }

  private static @Nullable String classify(String text, boolean namedAsRaw) {
    if (MARKUP.matcher(text).matches()) {
      return "XML or HTML text";
    }
    if (JSON.matcher(text).matches()) {
      return "JSON text";
    }
    if (isNumbers(text)) {
      return "numbers written as text";
    }
    if (isBase64(text)) {
      return "base64 text";
    }
    long gaps = count(text, c -> c == ' ' || c == '\n');
    return (namedAsRaw ? isProse(text, gaps) : gaps > 0) ? "text" : null;
  }

  /**
   * Audio takes every code between its lowest and its highest, so it cannot keep to an alphabet
   * with holes: here, to digits and some letters or signs on the far side of a hole.
   */
  private static boolean isNumbers(String text) {
    return text.chars().filter(Character::isDigit).distinct().count() >= 8
        && count(text, c -> c < '0' || c > '9') > 0
        && count(text, c -> c == ' ' || c == '\n' || c == ',' || c >= 'A') > 0
        && (HEX.matcher(text).matches() || NUMBERS.matcher(text).matches());
  }

  /** The holes in this alphabet lie between the digits, the capitals and the small letters. */
  private static boolean isBase64(String text) {
    if (!BASE64.matcher(text).matches()) {
      return false;
    }
    return WRAPPED.matcher(text).matches()
        || (text.chars().distinct().count() >= LEAST_DISTINCT_IN_BASE64
            && count(text, Character::isDigit) > 0
            && count(text, Character::isUpperCase) > 0
            && count(text, Character::isLowerCase) > 0);
  }

  /**
   * Returns whether it is varied ASCII words. As PCM they would be loud samples that never change
   * sign, and as G.711 negative ones that jump between loud and quiet.
   */
  private static boolean isProse(String text, long gaps) {
    return text.length() >= SHORTEST_PROSE
        && text.chars().allMatch(c -> c < 0x7F)
        && text.chars().distinct().count() >= LEAST_DISTINCT
        && 2 * count(text, Character::isLetterOrDigit) >= text.length()
        && 50 * gaps >= text.length();
  }

  private static long count(String text, IntPredicate test) {
    return text.chars().filter(test).count();
  }
}
