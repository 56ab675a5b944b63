package io.speechbeam.transforms.internal;

import java.util.ArrayList;
import java.util.List;

/** Turns names from inside files into paths that stay below the output folder. */
public final class SafeNames {
  private SafeNames() {}

  /** Returns a relative path: no root, no step upwards, no control character. */
  public static String path(String untrusted) {
    List<String> steps = new ArrayList<>();
    for (String step : untrusted.split("[/\\\\]", -1)) {
      if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step.equals("..") ? "__" : step.replaceAll("\\p{Cntrl}", "_"));
      }
    }
    return steps.isEmpty() ? "_" : String.join("/", steps);
  }
}
