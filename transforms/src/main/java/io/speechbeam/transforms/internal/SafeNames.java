package io.speechbeam.transforms.internal;

import io.speechbeam.transforms.files.SourceFiles;
import java.util.ArrayList;
import java.util.List;

/** Turns names from inside files into paths that stay below the output folder. */
public final class SafeNames {
  private SafeNames() {}

  /** Returns a relative path: no root, no step upwards, no control character, no job folder. */
  public static String path(String untrusted) {
    List<String> steps = new ArrayList<>();
    for (String step : untrusted.split("[/\\\\]", -1)) {
      if (!step.isEmpty() && !step.equals(".")) {
        String safe = step.equals("..") ? "__" : step.replaceAll("\\p{Cntrl}", "_");
        steps.add(safe.equals(SourceFiles.JOB_FOLDER) ? safe + "_" : safe);
      }
    }
    return steps.isEmpty() ? "_" : String.join("/", steps);
  }

  /** Returns a dot and a stream's id, with no further dot or slash; nothing for an empty id. */
  public static String suffix(String streamId) {
    return streamId.isEmpty() ? "" : "." + streamId.replaceAll("[./\\\\\\p{Cntrl}]", "_");
  }
}
