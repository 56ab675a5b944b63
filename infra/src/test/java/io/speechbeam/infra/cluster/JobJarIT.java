package io.speechbeam.infra.cluster;

import static io.speechbeam.infra.testing.Recordings.digests;
import static io.speechbeam.infra.testing.Recordings.read;
import static io.speechbeam.infra.testing.Recordings.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.speechbeam.codec.Codec;
import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.infra.testing.Child;
import io.speechbeam.infra.testing.Outcome;
import io.speechbeam.infra.testing.Recordings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.taskexecutor.TaskManagerRunner;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Each way to start a batch job on a cluster gives what the embedded Flink gives. */
@ExtendWith(SharedCluster.class)
class JobJarIT {
  @TempDir static Path shared;
  private static List<String> transcode;
  private static List<String> study;
  private static Outcome transcoded;
  private static Outcome studied;

  @TempDir Path folder;

  @BeforeAll
  static void runEmbedded() throws IOException {
    Path in =
        Recordings.write(
            shared.resolve("in"),
            Map.of(
                "a.alaw", Recordings.speech(1, 100, Codec.ALAW),
                "b c.gsm", Recordings.speech(2, 100, Codec.FR),
                "broken.wav", "RIFF".getBytes(UTF_8)));
    transcode = List.of("transcode", in.toString(), "--to=efr", "--output");
    study = List.of("study", in + "/*.{alaw,gsm}", "--condition=gsm,loss=3%", "--output");
    transcoded = Outcome.of(transcode, shared.resolve("transcode")).expect(3);
    studied = Outcome.of(study, shared.resolve("study")).expect(0);
  }

  @Test
  void aStudyWithFlinkMaster(LocalCluster cluster) throws Exception {
    Outcome outcome =
        Child.speechbeam(folder, Map.of(), study, "out", cluster.option(), "--parallelism=2")
            .finish();

    assertThat(outcome.expect(0).out()).isEqualTo(studied.out());
    assertSameAs("study");
  }

  @Test
  void flinksCommandLineKeepsTheSummaryAndTheStatus(LocalCluster cluster) throws Exception {
    Outcome outcome =
        cluster.script("flink", "run", Child.JOB_JAR, transcode, folder.resolve("out")).finish();

    assertThat(outcome.expect(3).out())
        .contains(transcoded.out().lines().findFirst().orElseThrow());
    assertThat(outcome.messages()).containsAll(transcoded.messages());
    assertSameAs("transcode");
    assertThat(report(read(folder.resolve("out"))))
        .isEqualTo(report(read(shared.resolve("transcode"))));
  }

  @Test
  void theRestApiAnswersWithTheOutcomeAndTheJobManagerLives(LocalCluster cluster) throws Exception {
    Path out = folder.resolve("out");

    assertThat(cluster.runJar(Map.of(), "transcode").path("errors").toString())
        .contains("speechbeam ended with status 2: Missing required");
    assertThat(cluster.runJar(Map.of(), transcode, out).path("errors").toString())
        .contains("speechbeam ended with status 3");
    assertSameAs("transcode");
    assertThat(report(read(out))).isEqualTo(report(read(shared.resolve("transcode"))));

    JsonNode rerun =
        cluster.runJar(Map.of(), "transcode", shared.resolve("in/a.alaw"), "--to=efr", "-o", out);
    assertThat(rerun.has("jobid")).as("with nothing left to do: %s", rerun).isTrue();
    assertThat(cluster.page("/")).contains("Apache Flink Web Dashboard");
  }

  @Test
  void applicationModeWritesTheResultsBeforeItEnds(LocalCluster cluster) throws Exception {
    Files.writeString(
        folder.resolve("config.yaml"),
        Files.readString(cluster.configuration())
            .replaceFirst("rest.port: .*", "rest.port: " + Broker.freePort())
            .replaceFirst("rpc.port: .*", "rpc.port: " + Broker.freePort()));

    try (Child jobManager = flink(ApplicationJobManager.class, Child.JOB_JAR, study, "out");
        Child worker = flink(TaskManagerRunner.class, "--configDir", folder)) {
      assertThat(jobManager.finish().expect(0).out()).contains(studied.out());
      worker.interrupt();
    }

    assertSameAs("study");
  }

  private Child flink(Class<?> main, Object... arguments) throws IOException {
    String classes =
        Files.readString(Child.ROOT.resolve("infra/flink/target/classpath"))
            + File.pathSeparator
            + Child.ROOT.resolve("infra/target/test-classes");
    List<Object> jvm = List.of(Child.JAVA, Child.QUICK_JVM, "-XX:+UseSerialGC", "-cp", classes);
    String needed = "--add-opens=java.base/java.util=ALL-UNNAMED";
    return new Child(folder, Map.of(), jvm, needed, main.getName(), arguments);
  }

  private void assertSameAs(String embedded) throws IOException {
    assertThat(digests(read(folder.resolve("out"))))
        .isNotEmpty()
        .isEqualTo(digests(read(shared.resolve(embedded))));
  }
}
