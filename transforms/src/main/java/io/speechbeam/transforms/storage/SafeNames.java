package io.speechbeam.transforms.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Turns names from inside files into paths that stay below the output folder. */
public final class SafeNames {
  private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

  private SafeNames() {}

  /**
   * Returns the name whose bytes are given as Latin-1 letters: read as UTF-8 where they are valid
   * UTF-8, and else as they stand, which is how older systems meant them.
   */
  public static String decode(String bytes) {
    if (!ISO_8859_1.newEncoder().canEncode(bytes)) {
      return bytes;
    }
    try {
      return UTF_8.newDecoder().decode(ISO_8859_1.encode(bytes)).toString();
    } catch (CharacterCodingException e) {
      return bytes;
    }
  }

  /** Returns a relative path: no root, no step upwards, no control character, no job folder. */
  public static String path(String untrusted) {
    List<String> steps = new ArrayList<>();
    for (String step : SEPARATOR.split(untrusted, -1)) {
      if (!step.isEmpty() && !step.equals(".")) {
        String safe = step.equals("..") ? "__" : CONTROL.matcher(step).replaceAll("_");
        steps.add(safe.equals(Storage.JOB_FOLDER) ? safe + "_" : safe);
      }
    }
    return steps.isEmpty() ? "_" : String.join("/", steps);
  }

  /** Returns a dot and a stream's id, with no further dot or slash; nothing for an empty id. */
  public static String suffix(String streamId) {
    return streamId.isEmpty() ? "" : "." + streamId.replaceAll("[./\\\\\\p{Cntrl}]", "_");
  }
}
