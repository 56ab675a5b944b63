package io.speechbeam.pipelines;

import io.speechbeam.pipelines.cli.UsageException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command hands the options that it does not know to Beam, which wants {@code --name=value} and
 * knows nothing of ours. This lets Beam's options be written as ours are, and catches slips in
 * both.
 */
final class Spelling {
  /** Two letters that have changed places are two edits apart. */
  private static final int MOST_EDITS = 2;

  private Spelling() {}

  /**
   * Returns the words with each of Beam's options joined to its value.
   *
   * @throws UsageException if an option is neither the command's nor Beam's
   */
  static List<String> correct(CommandSpec command, List<String> words) {
    List<String> corrected = new ArrayList<>();
    Map<String, Boolean> beam = null;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.equals("--")) {
        corrected.addAll(words.subList(i, words.size()));
        break;
      }
      String name = StringUtils.substringBefore(word, '=');
      OptionSpec own = command.optionsMap().get(name);
      boolean hasNext = name.equals(word) && i + 1 < words.size();
      if (own != null && own.arity().min() > 0 && hasNext) {
        corrected.addAll(List.of(word, words.get(++i)));
      } else if (own != null || !name.startsWith("--")) {
        corrected.add(word);
      } else {
        beam = beam == null ? beamOptions() : beam;
        Boolean isFlag = beam.get(name);
        if (isFlag == null) {
          throw unknown(name, command, beam.keySet());
        }
        boolean joins =
            hasNext
                && (isFlag
                    ? words.get(i + 1).matches("true|false")
                    : !words.get(i + 1).startsWith("--"));
        corrected.add(joins ? word + "=" + words.get(++i) : word);
      }
    }
    return corrected;
  }

  /** Returns for each of Beam's options whether it needs no value. */
  private static Map<String, Boolean> beamOptions() {
    Map<String, Boolean> options = new HashMap<>();
    for (Class<?> group : PipelineOptionsFactory.getRegisteredOptions()) {
      for (Method setter : group.getMethods()) {
        if (setter.getName().startsWith("set") && setter.getParameterCount() == 1) {
          String property = setter.getName().substring("set".length());
          // As in a Java bean, a name that starts with an acronym keeps its capitals.
          boolean acronym = StringUtils.isAllUpperCase(StringUtils.left(property, 2));
          Class<?> type = setter.getParameterTypes()[0];
          options.put(
              "--" + (acronym ? property : StringUtils.uncapitalize(property)),
              type == boolean.class || type == Boolean.class);
        }
      }
    }
    return options;
  }

  private static UsageException unknown(String name, CommandSpec command, Set<String> beam) {
    String meant = nearest(name, command.optionsMap().keySet());
    meant = meant == null ? nearest(name, beam) : meant;
    return new UsageException(
        "unknown option "
            + name
            + (meant == null ? "" : "; did you mean " + meant + "?")
            + " (see '"
            + command.qualifiedName()
            + " --help')");
  }

  private static @Nullable String nearest(String name, Set<String> options) {
    String nearest = null;
    // A short name is near to everything.
    int least = Math.min(MOST_EDITS, (name.length() - "--".length()) / 2) + 1;
    for (String option : new TreeSet<>(options)) {
      int edits = LevenshteinDistance.getDefaultInstance().apply(name, option);
      if (edits < least) {
        least = edits;
        nearest = option;
      }
    }
    return nearest;
  }
}
