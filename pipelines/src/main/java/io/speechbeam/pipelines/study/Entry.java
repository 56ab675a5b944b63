package io.speechbeam.pipelines.study;

import io.speechbeam.transforms.files.SourceFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One unit of a study's work: an input with its partners, or a degraded file that has no input.
 *
 * <p>The shared steps carry a plain list of files, so each file's role is in its name. An input has
 * its own name, which never starts with a slash. Any other is named {@code /ROLE/NAME}, where the
 * role is the number of an outside condition, or marks the input whose kept audio it would replace.
 */
record Entry(List<SourceFile> files) {
  private static final String RIVAL = "rival";

  static SourceFile asPartner(SourceFile file, int condition) {
    return file.withName("/" + condition + "/" + file.name());
  }

  static SourceFile asRival(SourceFile file) {
    return file.withName("/" + RIVAL + "/" + file.name());
  }

  /** Returns an input's role, which is empty, or any other file's. */
  static String role(SourceFile file) {
    String name = file.name();
    return name.startsWith("/") ? name.substring(1, name.indexOf('/', 1)) : "";
  }

  /** Returns a file under the name that it was found with. */
  static SourceFile withoutRole(SourceFile file) {
    String role = role(file);
    return role.isEmpty() ? file : file.withName(file.name().substring(role.length() + 2));
  }

  @Nullable SourceFile input() {
    return role(files.get(0)).isEmpty() ? files.get(0) : null;
  }

  /** Returns the other input that has this one's name for kept audio. */
  @Nullable SourceFile rival() {
    return files.stream().filter(file -> role(file).equals(RIVAL)).findAny().orElse(null);
  }

  /** Returns the degraded files by the names of their conditions. */
  Map<String, SourceFile> partners(List<String> outside) {
    Map<String, SourceFile> partners = new HashMap<>();
    for (SourceFile file : files) {
      if (role(file).matches("[0-9]+")) {
        partners.put(outside.get(Integer.parseInt(role(file))), withoutRole(file));
      }
    }
    return partners;
  }
}
