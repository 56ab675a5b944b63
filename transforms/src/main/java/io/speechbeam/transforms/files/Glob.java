package io.speechbeam.transforms.files;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pattern of file names: a literal folder, and steps with wildcards below it. */
final class Glob {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private final String folder;
  private final String prefix;
  private final PathMatcher whole;

  /** The leading steps that each match one folder. */
  private final List<PathMatcher> steps = new ArrayList<>();

  private Glob(String folder, String pattern) {
    this.folder = folder;
    this.prefix = pattern.split("[*?\\[{\\\\]", -1)[0];
    // As in a shell, "**/" also matches no folder at all.
    this.whole = matcher(pattern.replace("**/", "{**/,}"));
    for (String step : pattern.split("/", -1)) {
      if (step.contains("**") || step.contains("{") != step.contains("}")) {
        break;
      }
      steps.add(matcher(step));
    }
  }

  /** Returns the pattern in this text, or null if it has no wildcard or is malformed. */
  static @Nullable Glob parse(String text) {
    var wildcard = WILDCARD.matcher(text);
    if (!wildcard.find()) {
      return null;
    }
    int start = text.lastIndexOf('/', wildcard.start()) + 1;
    try {
      String pattern = text.substring(start).replaceAll("/+$", "");
      return new Glob(start == 0 ? "." : text.substring(0, start), pattern);
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  String folder() {
    return folder;
  }

  /** Returns the text before the first wildcard, which every match below the folder starts with. */
  String prefix() {
    return prefix;
  }

  /** Returns whether something in this subfolder can match. */
  boolean mayMatchBelow(String subfolder) {
    Path path = Path.of(subfolder);
    for (int i = 0; i < Math.min(path.getNameCount(), steps.size()); i++) {
      if (!steps.get(i).matches(path.getName(i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a file, or a folder above it, matches. */
  boolean matches(String name) {
    for (Path path = Path.of(name); path != null; path = path.getParent()) {
      if (whole.matches(path)) {
        return true;
      }
    }
    return false;
  }

  private static PathMatcher matcher(String pattern) {
    return FileSystems.getDefault().getPathMatcher("glob:" + pattern);
  }
}
