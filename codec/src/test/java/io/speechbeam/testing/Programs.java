package io.speechbeam.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Other people's programs that confirm our results. Without one a test is skipped, or fails in CI.
 */
public final class Programs {
  private Programs() {}

  /** Returns the first of these names that is on the PATH. */
  public static Path find(String... names) {
    String[] folders = System.getenv("PATH").split(File.pathSeparator, -1);
    Optional<Path> found =
        Stream.of(names)
            .flatMap(name -> Stream.of(folders).map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty() && Boolean.getBoolean("speechbeam.shared.required")) {
      throw new AssertionError(names[0] + " is required and not installed");
    }
    assumeTrue(found.isPresent(), names[0] + " is not installed");
    return found.get();
  }

  /** Runs a program, which must succeed, and returns its standard output. */
  public static byte[] run(String name, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(find(name).toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Path errors = Files.createTempFile("speechbeam", ".err");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      byte[] output = process.getInputStream().readAllBytes();
      if (process.waitFor() != 0) {
        throw new AssertionError(command + " failed: " + Files.readString(errors));
      }
      return output;
    } finally {
      Files.delete(errors);
    }
  }
}
