package io.speechbeam.pipelines.engine;

import io.speechbeam.codec.format.Input;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.List;

/** The files of the commands that start no engine. */
public final class Locations {
  /** Stands for standard input or output. */
  public static final String PIPE = "-";

  private Locations() {}

  /** Makes remote locations usable. For local ones it loads no Beam class. */
  public static void prepare(List<String> beamArguments, String... locations) {
    for (String location : locations) {
      // A list may name remote files.
      if (Storage.isRemote(location) || location.startsWith("@")) {
        Engine.configure("files", beamArguments, List.of(locations));
        return;
      }
    }
    if (!beamArguments.isEmpty()) {
      throw new UsageException("unknown option or extra argument '" + beamArguments.get(0) + "'");
    }
  }

  /** Opens a file, or standard input. */
  public static Input open(String location) throws IOException {
    return location.equals(PIPE) ? Input.of("standard input", System.in) : Storage.input(location);
  }
}
