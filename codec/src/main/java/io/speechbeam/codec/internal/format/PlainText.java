package io.speechbeam.codec.internal.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Tells text from audio, such as an error page that was saved under a recording's name. */
final class PlainText {
  private static final int SHORTEST_PROSE = 16;
  private static final int LEAST_DISTINCT = 10;

  private PlainText() {}

  /** Returns whether the bytes read as words or lines, in UTF-8, UTF-16 or a Western code page. */
  static boolean isText(byte[] head) {
    boolean wide = Magic.at(head, 0, "\377\376") || Magic.at(head, 0, "\376\377");
    String text = new String(head, wide ? UTF_16 : UTF_8);
    // Letters of a code page, or the last if it is cut off, are undecodable.
    long undecodable = text.chars().filter(c -> c == 0xFFFD).count();
    return 8 * undecodable <= text.length()
        && text.chars().allMatch(c -> c >= ' ' || c == '\n' || c == '\r' || c == '\t')
        && text.chars().anyMatch(c -> c == ' ' || c == '\n');
  }

  /**
   * Returns whether the bytes are varied ASCII words. As PCM they would be loud samples that never
   * change sign, and as G.711 negative ones that jump between loud and quiet.
   */
  static boolean isProse(byte[] head) {
    String text = new String(head, UTF_8);
    long letters = text.chars().filter(Character::isLetterOrDigit).count();
    long gaps = text.chars().filter(c -> c == ' ' || c == '\n').count();
    return text.length() >= SHORTEST_PROSE
        && isText(head)
        && text.chars().allMatch(c -> c < 0x7F || c == 0xFEFF)
        && text.chars().distinct().count() >= LEAST_DISTINCT
        && 2 * letters >= text.length()
        && 50 * gaps >= text.length();
  }
}
