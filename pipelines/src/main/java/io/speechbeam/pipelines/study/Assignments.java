package io.speechbeam.pipelines.study;

import io.speechbeam.pipelines.cli.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads options of the form {@code NAME=VALUE}. */
final class Assignments {
  private Assignments() {}

  /** Returns the values by name, in order. The form, such as NAME=DIR, is for messages. */
  static Map<String, String> parse(String option, String form, List<String> texts) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String text : texts) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw new UsageException(option + ": give " + form + ", not '" + text + "'");
      } else if (values.put(parts[0].strip(), parts[1]) != null) {
        throw new UsageException(option + ": the name " + parts[0].strip() + " is given twice");
      }
    }
    return values;
  }

  /**
   * Splits a command at spaces that are outside quotes, and drops the quotes. Nothing else has a
   * meaning, since no shell is involved.
   *
   * @throws IllegalArgumentException if a quote is not closed
   */
  static List<String> words(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    for (int at = 0; at <= command.length(); at++) {
      char next = at < command.length() ? command.charAt(at) : ' ';
      if (Character.isWhitespace(next)) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      if (next == '"' || next == '\'') {
        int end = command.indexOf(next, at + 1);
        if (end < 0) {
          throw new IllegalArgumentException("a quote is not closed in: " + command);
        }
        word.append(command, at + 1, end);
        at = end;
      } else {
        word.append(next);
      }
    }
    return words;
  }
}
