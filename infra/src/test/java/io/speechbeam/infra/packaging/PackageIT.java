package io.speechbeam.infra.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.infra.testing.Child;
import io.speechbeam.infra.testing.Outcome;
import io.speechbeam.infra.testing.Recordings;
import io.speechbeam.pipelines.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tarball, unpacked outside the checkout in a path with a space. */
class PackageIT {
  private static final String VERSION = Main.class.getPackage().getImplementationVersion();

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    Path tarball = Child.ROOT.resolve("infra/target/speechbeam-" + VERSION + ".tar.gz");
    new Child(place, Map.of(), "tar", "xzf", tarball).finish().expect(0);
    home = place.resolve("speechbeam-" + VERSION);
  }

  /** The property {@code speechbeam.test.jdk} names another JDK to run it on. */
  @Test
  void runsTheMainJobThroughALinkWithoutAWordOfNoise() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("speechbeam"), home.resolve("bin/speechbeam"));
    Path cache = folder.resolve("my cache");
    String jdk = System.getProperty("speechbeam.test.jdk", System.getProperty("java.home"));
    List<String> job = List.of("--to", "amr", "--mode", "12.2", "--output");
    Outcome.of("transcode", Child.ROOT.resolve("examples"), job, folder.resolve("expected"))
        .expect(0);

    Map<String, String> environment = Map.of("XDG_CACHE_HOME", cache.toString(), "JAVA_HOME", jdk);
    Outcome outcome =
        new Child(home, environment, link, "transcode", "examples", job, "out").finish();

    assertThat(outcome.expect(0).err()).isEmpty();
    assertThat(Recordings.digests(Recordings.read(home.resolve("out"))))
        .isNotEmpty()
        .isEqualTo(Recordings.digests(Recordings.read(folder.resolve("expected"))));
    assertThat(classData(cache)).as("the first run does not wait for the cache").isEmpty();

    Child.await("the class-data cache", () -> !classData(cache).isEmpty());
    assertThat(classData(cache))
        .singleElement()
        .satisfies(file -> assertThat(file).isNotEmptyFile());
    Path log = folder.resolve("classes.log");
    Map<String, String> logging = new HashMap<>(environment);
    // With -Xshare:on, Java refuses to start if the cache does not fit it and the jars.
    logging.put("SPEECHBEAM_OPTS", "-Xshare:on -Xlog:cds:file=" + log);
    Outcome again = new Child(home, logging, link, "transcode", "--help").finish();
    assertThat(again.expect(0).err()).isEmpty();
    assertThat(log).content().contains(classData(cache).get(0).toString());
  }

  /** Lists the finished caches, without entering the folders in which they are being made. */
  private static List<Path> classData(Path cache) throws IOException {
    try (Stream<Path> files = Files.walk(cache, 3)) {
      return files.filter(file -> file.toString().endsWith(".jsa")).toList();
    }
  }

  @Test
  void hasTheJarsThatItsManifestNamesAndNoOthers() throws IOException {
    List<String> expected = new ArrayList<>(List.of("speechbeam.jar", "run.sh"));
    try (JarFile jar = new JarFile(home.resolve("lib/speechbeam.jar").toFile())) {
      expected.addAll(
          List.of(jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ")));
    }

    try (Stream<Path> files = Files.list(home.resolve("lib"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
    assertThat(home.resolve("LICENSE")).isNotEmptyFile();
    assertThat(home.resolve("NOTICE")).isNotEmptyFile();
  }

  @Test
  void theJobJarLeavesFlinkAndItsLoggingToTheCluster() throws IOException {
    try (JarFile jar = new JarFile(home.resolve("flink/speechbeam-job.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("io/speechbeam/pipelines/Main.class")
          .noneMatch(
              name -> name.matches("(org/(apache/flink|slf4j|openjdk)|io/speechbeam/infra)/.*"));
    }
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String script =
        """
        source completion/speechbeam.bash
        for COMP_LINE in 'speechbeam tra' 'speechbeam transcode --mode-'; do
          read -r -a COMP_WORDS <<<"$COMP_LINE"
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _complete_speechbeam
          echo "${COMPREPLY[@]}"
        done
        """;

    Outcome outcome = new Child(home, Map.of(), "bash", "-c", script).finish();

    assertThat(outcome.expect(0).out().lines()).containsExactly("transcode", "--mode-file");
  }
}
