package io.speechbeam.infra.packaging;

import io.speechbeam.pipelines.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the package's completion script for bash and zsh. */
public final class Completion {
  private Completion() {}

  /** Writes it to the file named. */
  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash("speechbeam", Main.commandLine("")));
  }
}
