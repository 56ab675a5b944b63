package io.speechbeam.transforms.channel;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The words of one stage, as in {@code amr:4.75/12.2,dtx,loss=3%}.
 *
 * @param kind what comes first, such as {@code amr}
 * @param argument what follows the colon, if there is one
 * @param items the options as they were written
 */
record StageText(String kind, @Nullable String argument, List<String> items) {
  static StageText of(List<String> items) {
    String[] head = items.get(0).split("\\s*:\\s*", 2);
    require(!head[0].isEmpty(), "a stage starts with a codec, as in amr:12.2 or hr+efr");
    return new StageText(
        head[0], head.length == 1 ? null : head[1], items.subList(1, items.size()));
  }

  /** Returns the options by name. The forms say which are allowed, as in {@code loss=P%}. */
  Map<String, String> options(String... forms) {
    Map<String, Boolean> takesValue = new HashMap<>();
    for (String form : forms) {
      takesValue.put(form.replaceFirst("=.*", ""), form.contains("="));
    }
    Map<String, String> options = new HashMap<>();
    for (String item : items) {
      String[] parts = item.split("\\s*=\\s*", 2);
      String key = parts[0].toLowerCase(Locale.ROOT);
      String value = parts.length == 2 ? parts[1] : "";
      require(
          !key.matches("-?[0-9].*"), "write decimals with a point and lists with /, as in 0.5/1%");
      String allowed = forms.length == 0 ? "none" : String.join(", ", forms);
      require(
          takesValue.containsKey(key),
          "unknown option '" + item + "'; " + kind + " takes " + allowed);
      boolean flag = !takesValue.getOrDefault(key, true);
      require(flag == value.isEmpty(), key + (flag ? " takes no value" : " needs a value"));
      require(options.put(key, value) == null, key + " is given twice in one stage");
    }
    return options;
  }

  static List<String> sweep(String list) {
    return List.of(list.split("\\s*/\\s*", -1));
  }

  /** Reads a number without a sign. */
  static BigDecimal number(String option, String text) {
    require(
        text.matches("[0-9]{1,9}|[0-9]{0,9}\\.[0-9]{1,9}"),
        option + " takes a number such as 2 or 1.5, not '" + text + "'");
    return new BigDecimal(text).stripTrailingZeros();
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
