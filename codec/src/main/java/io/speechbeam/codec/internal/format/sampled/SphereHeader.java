package io.speechbeam.codec.internal.format.sampled;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The magic, the header's length, and lines of {@code name -type value} up to {@code end_head}. */
final class SphereHeader {
  static final String MAGIC = "NIST_1A";

  private static final int PREAMBLE = 16;
  private static final int LONGEST_VALUE = 64;

  /** Times any block of samples, this still fits a long. */
  private static final double LARGEST_NUMBER = 1e15;

  private final Input input;
  private final Map<String, String> fields = new HashMap<>();

  private SphereHeader(Input input, String text) {
    this.input = input;
    for (String line : text.split("\n", -1)) {
      String[] words = line.strip().toLowerCase(Locale.ROOT).split("\\s+", 3);
      if (words[0].startsWith("end_head")) {
        break;
      }
      if (words.length == 3) {
        // Values are quoted in messages.
        String value = words[2].substring(0, Math.min(words[2].length(), LONGEST_VALUE));
        fields.putIfAbsent(words[0], value.replaceAll("[^ -~]", "?"));
      }
    }
  }

  /** Reads the header, and leaves the input at the first sample. */
  static SphereHeader read(Input input) throws IOException {
    byte[] preamble = input.peek(PREAMBLE);
    if (!Magic.at(preamble, 0, MAGIC)) {
      throw input.refusal("not a SPHERE file: it does not start with " + MAGIC);
    }
    String digits = new String(preamble, ISO_8859_1).substring(MAGIC.length()).strip();
    int length = digits.matches("[0-9]+") ? Integer.parseInt(digits) : 0;
    if (length < PREAMBLE || length > Input.MAX_PEEK) {
      throw input.refusal("the SPHERE header has no length of up to " + Input.MAX_PEEK + " bytes");
    }
    byte[] bytes = input.peek(length);
    if (input.skip(length) < length) {
      throw input.refusal("the file ends inside its SPHERE header, before any audio data");
    }
    return new SphereHeader(input, new String(bytes, ISO_8859_1));
  }

  /** Returns a field in lower case. */
  String text(String name, String absent) {
    return fields.getOrDefault(name, absent);
  }

  /** Returns a field that is a count or a rate, to the nearest whole number. */
  long number(String name, long absent) throws FormatException {
    String value = fields.get(name);
    if (value == null) {
      return absent;
    }
    if (!value.matches("\\+?[0-9]+(\\.[0-9]*)?(e[+-]?[0-9]+)?")
        || Double.parseDouble(value) > LARGEST_NUMBER) {
      throw input.refusal("the SPHERE header's " + name + " cannot be '" + value + "'");
    }
    return Math.round(Double.parseDouble(value));
  }
}
