package io.speechbeam.transforms.stream;

import io.speechbeam.transforms.files.SourceFile;
import java.util.HashSet;
import java.util.Set;

/** Gives each of a list of files a stream id of its own. */
public final class StreamIds {
  private final Set<String> taken = new HashSet<>();

  /** Starts with no id taken. */
  public StreamIds() {}

  /**
   * Returns the stem. A second file of that stem keeps its extension, and a third gets a number.
   */
  public String of(SourceFile file) {
    if (!file.isSidecar() && taken.add(file.stem())) {
      return file.stem();
    }
    String id = file.name();
    for (int number = 2; !taken.add(id); number++) {
      id = file.name() + "." + number;
    }
    return id;
  }
}
