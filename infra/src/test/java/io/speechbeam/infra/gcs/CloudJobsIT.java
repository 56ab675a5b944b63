package io.speechbeam.infra.gcs;

import static io.speechbeam.infra.testing.Recordings.digests;
import static io.speechbeam.infra.testing.Recordings.report;
import static io.speechbeam.infra.testing.Recordings.speech;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.infra.gcs.Call.Kind;
import io.speechbeam.infra.gcs.GcsServer.Fault;
import io.speechbeam.infra.testing.Outcome;
import io.speechbeam.infra.testing.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole jobs from bucket to bucket. */
class CloudJobsIT {
  private static final String IN = "gs://calls/in [2020]";
  private static final String OUT = "gs://results/out {a,b}*";

  @AutoClose GcsServer server;
  @TempDir Path folder;
  private final Map<String, byte[]> inputs = new TreeMap<>();

  @BeforeEach
  void fillBuckets() throws IOException {
    for (String name : List.of("a", "b [1]", "c*", "d?", "e{1,2}", "f+g %41#", "day 2/h", "i")) {
      inputs.put(name + ".alaw", speech(name.hashCode(), 60, Codec.ALAW));
    }
    server = new GcsServer();
    server.buckets.put("results", "", Map.of());
    server.buckets.put("calls", "", Map.of("in [2020]/", new byte[0], "in 2/x.alaw", new byte[9]));
  }

  @Test
  void aTranscodeAndItsResumeMatchTheDiskWhileATenthOfRequestsFail() throws IOException {
    byte[] member = speech(1, 60, Codec.FR);
    inputs.put("long.ulaw", speech(2, 2000, Codec.ULAW));
    inputs.put("packed.gsm.gz", Packing.gzip(member));
    inputs.put("one.zip", Packing.zip("x.gsm", member));
    inputs.put("two.tar.gz", Packing.gzip(Packing.tar("y.gsm", member)));
    inputs.put("broken.wav", "RIFF".getBytes(UTF_8));
    inputs.put("empty.alaw", new byte[0]);
    Path in = upload();
    Path out = folder.resolve("out");
    Outcome.of("transcode", in, "--output", out, "--to=wav").expect(3);
    Map<String, byte[]> onDisk = Recordings.read(out);
    server.set(GcsServer.failing(0.1));

    transcode("--gcsUploadBufferSizeBytes=262144").expect(3);

    assertThat(digests(results())).hasSizeGreaterThan(11).isEqualTo(digests(onDisk));
    assertThat(report(results())).isEqualTo(report(onDisk));
    assertThat(server.faults).hasValueGreaterThan(5);
    assertThat(calls(Kind.CHUNK, "long.wav")).hasSizeGreaterThanOrEqualTo(3);

    server.buckets.remove("results", "out {a,b}*/c*.wav");
    server.calls.clear();
    Outcome resumed = transcode().expect(3);

    assertThat(resumed.out()).startsWith("1 converted, ");
    assertThat(calls(Kind.START_UPLOAD, ".wav")).allMatch(call -> call.name().endsWith("/c*.wav"));
    assertThat(digests(results())).isEqualTo(digests(onDisk));
  }

  @Test
  void aStudyMatchesTheDiskWhileATenthOfRequestsFail() throws IOException {
    Path out = folder.resolve("out");
    List<String> study = List.of("--condition=gsm,loss=3%", "--keep-audio");
    Outcome onDisk = Outcome.of("study", upload(), "--output", out, study).expect(0);
    server.set(GcsServer.failing(0.1));

    Outcome inCloud = Outcome.of("study", IN, "--output", OUT, study, server.option()).expect(0);

    assertThat(inCloud.out()).isEqualTo(onDisk.out());
    assertThat(digests(results()))
        .containsKeys("scores.csv", "scores.avro", "summary.csv", "report.html")
        .isEqualTo(digests(Recordings.read(out)));
    assertThat(server.faults).hasValueGreaterThan(5);
  }

  @Test
  void aFileCostsFourRequestsAndNoneOnceItIsDone() throws IOException {
    upload();

    transcode().expect(0);

    for (String input : inputs.keySet()) {
      String stem = "/" + input.replace(".alaw", ".");
      assertThat(server.calls)
          .filteredOn(call -> call.name().contains(stem))
          .extracting(Call::kind)
          .containsExactly(Kind.STAT, Kind.DOWNLOAD, Kind.START_UPLOAD, Kind.CHUNK);
    }
    server.calls.clear();
    server.buckets.age();
    assertThat(transcode().expect(0).out()).startsWith("0 converted, 8 done already");
    assertThat(server.calls).noneMatch(call -> call.name().matches(".*\\.(alaw|wav)"));
  }

  @Test
  void aStorageFaultFailsTheJobBlamesNoFileAndTheNextRunGoesOn() throws IOException {
    upload();
    server.set(call -> isCall(call, Kind.DOWNLOAD, "d?.alaw") ? Fault.UNAUTHORIZED : Fault.NONE);
    assertThat(transcode().failure())
        .startsWith(IN + "/d?.alaw: Cloud Storage wants valid credentials");
    assertThat(results()).doesNotContainKeys(Recordings.REPORT, "d?.wav");

    server.set(call -> Fault.NONE);
    transcode().expect(0);
    assertThat(report(results()))
        .hasSameSizeAs(inputs.keySet())
        .allSatisfy(row -> assertThat(row.get("cause")).isEmpty());
  }

  @Test
  void aDeniedObjectIsOneFailedRowAndABucketThatKeepsEverythingNeedsOnlyAJobFolder()
      throws IOException {
    upload();
    server.set(
        call ->
            call.name().endsWith("/i.alaw")
                    || call.kind() == Kind.BATCH
                    || call.kind() == Kind.DELETE
                ? Fault.DENIED
                : Fault.NONE);

    Outcome outcome = transcode("--job-dir", folder.resolve("job").toString()).expect(3);

    assertThat(outcome.out()).startsWith("7 converted, 1 failed");
    assertThat(outcome.err()).contains("/i.alaw: cannot be read: permission denied");
    assertThat(results().keySet()).hasSize(7).allMatch(name -> name.endsWith(".wav"));
    assertThat(folder.resolve("job/report.csv")).exists();
  }

  private Path upload() throws IOException {
    server.buckets.put("calls", "in [2020]/", inputs);
    return Recordings.write(folder.resolve("in"), inputs);
  }

  private Outcome transcode(String... more) {
    return Outcome.of("transcode", IN, "--output", OUT, "--to=wav", server.option(), more);
  }

  private Map<String, byte[]> results() {
    return server.buckets.get("results", "out {a,b}*/");
  }

  private List<Call> calls(Kind kind, String ending) {
    return server.calls.stream().filter(call -> isCall(call, kind, ending)).toList();
  }

  private static boolean isCall(Call call, Kind kind, String ending) {
    return call.kind() == kind && call.name().endsWith(ending);
  }
}
