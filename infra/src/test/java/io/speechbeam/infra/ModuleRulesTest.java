package io.speechbeam.infra;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: infra, pipelines, transforms, then schemas and codec. */
class ModuleRulesTest {
  private static final Path ROOT = Path.of(System.getProperty("speechbeam.root"));
  private static final String OF_A_CODEC =
      ".*\\.internal\\.(amr|amrwb|efr|hr|fr|g7[0-9]+|adpcm|acelp)\\..*";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(
              Stream.of("codec", "schemas", "transforms", "pipelines")
                  .map(module -> ROOT.resolve(module + "/target/classes"))
                  .toList());

  private static final String[] CODECS =
      Stream.of(
              "acelp", "amr", "efr", "hr", "fr", "g711", "vad", "kernels", "amrwb", "g722", "g726",
              "g729", "adpcm", "repack")
          .map(name -> "io.speechbeam.codec.internal." + name + "..")
          .toArray(String[]::new);

  @Test
  void codecNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("io.speechbeam.codec..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.speechbeam.codec..",
            "java..",
            "jdk.incubator.vector..",
            "com.sun.management..",
            "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void schemasNeedOnlyAvro() {
    classes()
        .that()
        .resideInAPackage("io.speechbeam.schemas..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.speechbeam.schemas..", "java..", "org.apache.avro..")
        .check(PRODUCT);
  }

  @Test
  void transformsKnowNoRunnerAndNoConnector() {
    noClasses()
        .that()
        .resideInAPackage("io.speechbeam.transforms..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.speechbeam.pipelines..",
            "io.speechbeam.infra..",
            "org.apache.beam.runners..",
            "org.apache.flink..",
            "org.apache.kafka..",
            "org.apache.beam.sdk.io.kafka..",
            "org.apache.beam.sdk.extensions.gcp..",
            "com.google.api..")
        .check(PRODUCT);
  }

  @Test
  void codecsKnowNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(CODECS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.speechbeam.codec..format..", "java.nio.file..", "java.nio.channels..")
        .check(PRODUCT);
  }

  @Test
  void codecModuleHasNoStaticVariable() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage("io.speechbeam.codec..")
        .and()
        .areStatic()
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  @Test
  void noModuleUsesTheInternalsOfAnother() {
    assertThat(
            dependencies()
                .filter(use -> use.getTargetClass().getPackageName().contains(".internal"))
                .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())))
                .map(
                    use ->
                        use.getOriginClass().getName() + " uses " + use.getTargetClass().getName())
                .distinct())
        .isEmpty();
  }

  /**
   * A public package and the {@code internal} ones below it may need each other. That covers the
   * two registries too, {@code Codec} and {@code Formats}, which name all that is written in their
   * terms.
   */
  @Test
  void packagesFormNoCircles() {
    Map<String, Set<String>> uses = new TreeMap<>();
    dependencies()
        .forEach(
            use -> {
              String from = use.getOriginClass().getPackageName();
              String to = use.getTargetClass().getPackageName();
              String ownInternals = from.replace("codec.format", "codec") + ".internal";
              boolean registry = from.equals("io.speechbeam.codec.format");
              if (!from.equals(to)
                  && !to.startsWith(registry ? ownInternals + ".format" : ownInternals)) {
                uses.computeIfAbsent(from, name -> new TreeSet<>()).add(to);
              }
            });
    // Packages that use nothing, or that nothing uses, are in no circle. What stays is.
    for (boolean shrank = true; shrank; ) {
      shrank =
          uses.keySet().retainAll(uses.values().stream().flatMap(Set::stream).collect(toSet()));
      uses.values().forEach(used -> used.retainAll(uses.keySet()));
      shrank |= uses.values().removeIf(Set::isEmpty);
    }
    assertThat(uses).isEmpty();
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    for (String module : List.of("codec", "schemas", "transforms", "pipelines", "infra")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main/java"))) {
        assertThat(
                files
                    .filter(Files::isRegularFile)
                    .map(file -> file.resolveSibling("package-info.java"))
                    .filter(Files::notExists)
                    .distinct())
            .isEmpty();
      }
    }
  }

  @Test
  void classesOfAModuleShareANameOnlyIfEachIsOfAnotherCodec() {
    Map<String, List<JavaClass>> byName =
        PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(type -> module(type) + " " + type.getSimpleName()));
    assertThat(byName.values())
        .filteredOn(types -> types.size() > 1)
        .allSatisfy(
            types ->
                assertThat(
                        types.stream().map(type -> type.getName().replaceFirst(OF_A_CODEC, "$1")))
                    .doesNotHaveDuplicates()
                    .noneMatch(name -> name.contains(".")));
  }

  private static Stream<Dependency> dependencies() {
    return PRODUCT.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("io.speechbeam."));
  }

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }

  @Test
  void productHasNoNativeCode() {
    noMethods().should().haveModifier(JavaModifier.NATIVE).check(PRODUCT);
  }
}
