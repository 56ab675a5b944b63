package io.speechbeam.pipelines.study;

import io.speechbeam.transforms.quality.Experiment;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for.
 *
 * @param degraded the folder of each outside condition, in their order
 * @param baseline the name of the condition that the others are compared with, if any
 * @param byFolder whether there are statistics for each folder too
 * @param output the absolute location of the folder of results
 * @param audioFolder where audio is kept, if at all
 * @param command the command line that says all this
 */
record Study(
    Experiment experiment,
    Map<String, String> degraded,
    @Nullable String baseline,
    boolean byFolder,
    String output,
    @Nullable String audioFolder,
    String command) {
  /** The version of Speechbeam, which a folder of classes does not have. */
  static final String VERSION =
      Objects.requireNonNullElse(
          Study.class.getPackage().getImplementationVersion(), "(not packaged)");
}
