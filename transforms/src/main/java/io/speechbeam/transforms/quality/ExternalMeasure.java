package io.speechbeam.transforms.quality;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A measure that another program computes, such as a licensed PESQ. The program is started, with no
 * shell, for each pair of aligned WAV files. Its score is the last number on the last line of its
 * standard output.
 *
 * @param name the name of its column
 * @param command the program and its arguments. The two files take the places of <code>{reference}
 *     </code> and <code>{degraded}</code>, or else are added at the end.
 * @param timeLimit how long one run may take, besides the duration of the audio
 */
public record ExternalMeasure(String name, List<String> command, Duration timeLimit)
    implements Serializable {
  private static final String REFERENCE = "{reference}";
  private static final String DEGRADED = "{degraded}";

  /**
   * Checks the name and the command.
   *
   * @throws IllegalArgumentException with a line for the user
   */
  public ExternalMeasure {
    command = List.copyOf(command);
    if (!name.matches("[A-Za-z][\\w.-]{0,39}")) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot name a column; use a letter, then up to 39 of A-Z a-z 0-9 _ . -");
    } else if (command.isEmpty()) {
      throw new IllegalArgumentException("the measure " + name + " has no command");
    }
  }

  /** Returns the command for two files. */
  public List<String> arguments(String reference, String degraded) {
    List<String> words = new ArrayList<>(command);
    words.replaceAll(word -> word.replace(REFERENCE, reference).replace(DEGRADED, degraded));
    if (words.equals(command)) {
      words.addAll(List.of(reference, degraded));
    }
    return words;
  }
}
