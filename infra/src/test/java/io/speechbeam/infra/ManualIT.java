package io.speechbeam.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.speechbeam.infra.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The README's commands and each page's first example work as typed, and all links lead somewhere.
 */
class ManualIT {
  private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```sh\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /** Their examples are Java, which other tests compile, or the build that is running this test. */
  private static final List<String> WITHOUT_COMMANDS =
      List.of("glossary.md", "library.md", "development.md");

  @TempDir Path folder;

  @Test
  void readmeCommandsWorkInTheirOrder() throws Exception {
    List<String> examples = new ArrayList<>(examples(Child.ROOT.resolve("README.md")));
    assertThat(examples.remove("mvn verify\n")).as("the README's test command").isTrue();
    assertThat(examples).isNotEmpty();
    run(String.join("", examples));
  }

  @TestFactory
  Stream<DynamicTest> firstExampleOfEachPageWorks() throws IOException {
    return pages().stream()
        .filter(page -> !WITHOUT_COMMANDS.contains(page.getFileName().toString()))
        .map(page -> dynamicTest(page.getFileName().toString(), () -> run(examples(page).get(0))));
  }

  @Test
  void linksLeadToFilesAndHeadings() throws IOException {
    List<Path> pages = new ArrayList<>(pages());
    pages.add(Child.ROOT.resolve("README.md"));
    for (Path page : pages) {
      for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  /**
   * Runs commands in a folder that has, like a fresh checkout, the launcher, the examples and the
   * manual.
   */
  private void run(String commands) throws Exception {
    Path checkout = Files.createTempDirectory(folder, "checkout");
    for (String name : List.of("examples", "docs")) {
      PathUtils.copyDirectory(Child.ROOT.resolve(name), checkout.resolve(name));
    }
    // The real launcher would rebuild under this test's feet; this one shares its last step.
    Path launcher = checkout.resolve("speechbeam");
    Files.writeString(
        launcher,
        """
        #!/usr/bin/env bash
        lib=$ROOT/pipelines/target/lib cache=
        source "$ROOT/pipelines/src/main/sh/run.sh"
        """);
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment =
        Map.of(
            "ROOT",
            Child.ROOT.toString(),
            "SPEECHBEAM_CLASS_DATA",
            "off",
            "SPEECHBEAM_OPTS",
            Child.QUICK_JVM + " -Dspeechbeam.vector=false");
    try (Child shell =
        new Child(checkout, environment, "bash", "-euo", "pipefail", "-c", commands)) {
      shell.finish().expect(0);
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Child.ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  private static List<String> examples(Path page) throws IOException {
    return EXAMPLE.matcher(Files.readString(page)).results().map(found -> found.group(1)).toList();
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
