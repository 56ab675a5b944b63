package io.speechbeam.infra;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: infra, pipelines, transforms, then schemas and codec. */
class ModuleRulesTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(
              Stream.of("codec", "schemas", "transforms", "pipelines")
                  .map(
                      module ->
                          Path.of(System.getProperty("speechbeam.root"), module, "target/classes"))
                  .toList());

  private static final String[] CODECS =
      Stream.of("acelp", "amr", "efr", "hr", "fr", "g711", "vad", "kernels")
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
  void productHasNoNativeCode() {
    noMethods().should().haveModifier(JavaModifier.NATIVE).check(PRODUCT);
  }
}
