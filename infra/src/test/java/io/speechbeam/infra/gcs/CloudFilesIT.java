package io.speechbeam.infra.gcs;

import static io.speechbeam.infra.testing.Recordings.speech;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.infra.gcs.Call.Kind;
import io.speechbeam.infra.gcs.GcsServer.Fault;
import io.speechbeam.infra.testing.Child;
import io.speechbeam.infra.testing.Outcome;
import io.speechbeam.infra.testing.Recordings;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.testing.InMemory;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.ObjectStore;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.beam.runners.flink.translation.wrappers.streaming.io.source.FlinkSource;
import org.apache.beam.sdk.util.SerializableUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single objects, credentials, and what each kind of fault comes to. */
class CloudFilesIT {
  private static final String CALL = "gs://calls/a [1].alaw";

  @AutoClose GcsServer server;
  @TempDir Path folder;
  private byte[] alaw;

  @BeforeEach
  void fillBucket() throws IOException {
    alaw = speech(1, 100, Codec.ALAW);
    server = new GcsServer();
    server.buckets.put("calls", "", Map.of("a [1].alaw", alaw, "a 1.alaw", new byte[160]));
    Engine.configure("test", List.of(server.option()), List.of());
  }

  @Test
  void convertInspectAndCompareTakeObjectsLikeFiles() throws IOException {
    byte[] modes = "4.75\n12.2\n".repeat(50).getBytes(UTF_8);
    server.buckets.put("calls", "", Map.of("modes", modes));
    Recordings.write(folder, Map.of("a.alaw", alaw, "modes", modes));
    Path in = folder.resolve("a.alaw");
    Path out = folder.resolve("b.amr");
    Outcome.of("convert", in, out, "--mode-file", folder.resolve("modes")).expect(0);

    run("convert", CALL, "gs://calls/b?.amr", "--mode-file=gs://calls/modes").expect(0);
    run("convert", in, folder.resolve("c.amr"), "--mode-file=gs://calls/modes").expect(0);

    assertThat(out).hasBinaryContent(server.buckets.get("calls", "").get("b?.amr"));
    assertThat(out).hasSameBinaryContentAs(folder.resolve("c.amr"));
    assertThat(run("inspect", "gs://calls/b?.amr", "--json").expect(0).out()).contains("16000");
    assertThat(run("compare", CALL, "gs://calls/b?.amr", "--json").expect(0).out())
        .endsWith(Outcome.of("compare", in, out, "--json").out().split("status", 2)[1]);
  }

  @Test
  void listsAndGlobsNameObjects() throws IOException {
    byte[] list = ("# see http://example\na 1.alaw\n" + CALL + "\n").getBytes(UTF_8);
    server.buckets.put("calls", "", Map.of("list", list));
    Path local = Files.writeString(folder.resolve("list"), "gs://calls/a*\n");

    for (String input : List.of("@gs://calls/list", "@" + local, "gs://calls/*.alaw")) {
      assertThat(run("transcode", input, "-o", folder, "--to=amr", "--dry-run").expect(0).out())
          .contains("convert " + CALL, "convert gs://calls/a 1.alaw", "2 to convert");
    }
  }

  @Test
  void aLongListingIsSplitIntoRangesThatHoldEveryNameOnce() throws IOException {
    Map<String, byte[]> objects = new TreeMap<>();
    for (int i = 0; i < 3500; i++) {
      objects.put(String.format("2020/call-%04d.alaw", i), new byte[0]);
    }
    List.of("2020/call-1", "2020/é", "2021/x", "zz")
        .forEach(name -> objects.put(name, new byte[0]));
    server.buckets.put("many", "", objects);
    server.buckets.pageSize = 1000;
    Storage storage = Storage.of("gs://many");
    List<String> names = new ArrayList<>();

    List<Storage.Slice> slices =
        storage.split(
            Storage.Slice.of("gs://many", ""), name -> true, file -> names.add(file.name()));
    for (Storage.Slice slice : slices) {
      int before = names.size();
      storage.walk(slice, name -> true, file -> names.add(file.name()));
      assertThat(names.size() - before).isLessThanOrEqualTo(1001);
    }

    assertThat(names).isEqualTo(List.copyOf(objects.keySet()));
  }

  @Test
  void theBlankOptionsOfFlinksImpulseLeaveTheEndpointAlone() {
    Storage configured = Storage.of(CALL);
    SerializableUtils.clone(FlinkSource.boundedImpulse());
    assertThat(Storage.of(CALL)).isSameAs(configured);
  }

  @Test
  void aGlobListsFromItsLiteralPrefix() throws IOException {
    assertThat(SourceFiles.find(List.of("gs://calls/a 1*"), "out")).hasSize(1);
    assertThat(server.calls)
        .filteredOn(call -> call.kind() == Kind.LIST)
        .allMatch(call -> call.query("prefix").startsWith("a 1"));
  }

  /** The plain {@link ObjectStore} serves Beam's other file systems. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void namesAreLiteralAndAnEntryIsOneRequest(boolean plain) throws IOException {
    Storage storage = plain ? new ObjectStore() : Storage.of(CALL);

    assertThat(storage.stat(CALL).size()).isEqualTo(alaw.length);
    assertThat(storage.stat("gs://calls/a *.alaw")).isNull();
    assertThat(storage.stat("gs://calls/none")).isNull();
    assertThat(server.calls).hasSize(3);

    storage.write("gs://calls/[x]/{y}", new byte[0], "");
    assertThat(storage.list("gs://calls/[x]", name -> true))
        .extracting(StoredFile::name)
        .containsExactly("{y}");
    storage.delete(List.of(CALL, "gs://calls/[x]/{y}", "gs://calls/none"));
    assertThat(server.buckets.get("calls", "")).containsOnlyKeys("a 1.alaw");
    assertThatThrownBy(() -> storage.open(CALL)).isInstanceOf(FormatException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"THROTTLED", "REPLY_LOST", "BREAKS_OFF"})
  void everyKindOfRequestOutlastsAPassingFault(Fault fault) throws IOException {
    Set<String> failed = ConcurrentHashMap.newKeySet();
    server.set(call -> failed.add(call.toString()) ? fault : Fault.NONE);
    Storage storage = Storage.of(CALL);

    storage.write("gs://calls/new", alaw, "");
    assertThat(storage.stat(CALL).size()).isEqualTo(alaw.length);
    assertThat(storage.list("gs://calls", name -> true)).hasSize(3);
    try (Input input = storage.read("gs://calls/new")) {
      assertThat(input.asStream()).hasBinaryContent(alaw);
    }
    storage.delete(List.of(CALL, "gs://calls/new"));

    assertThat(server.buckets.get("calls", "")).containsOnlyKeys("a 1.alaw");
  }

  @Test
  void aNewOutputNeverReplacesOtherContentButMayFindItself() throws IOException {
    try (StagedFile file = Storage.of(CALL).stage("")) {
      file.output().write(alaw);

      file.publish(CALL, false);
      assertThatThrownBy(() -> file.publish("gs://calls/a 1.alaw", false))
          .isInstanceOf(FileAlreadyExistsException.class);
    }

    assertThat(server.buckets.get("calls", "").get("a 1.alaw")).hasSize(160);
  }

  @Test
  void anUploadThatFailsOrArrivesDamagedLeavesTheOldObject() throws IOException {
    Engine.configure("test", List.of(server.option(), "--gcsUploadBufferSizeBytes=1"), List.of());
    AtomicInteger chunks = new AtomicInteger();
    server.set(
        c -> c.kind() == Kind.CHUNK && chunks.incrementAndGet() > 1 ? Fault.DENIED : Fault.NONE);
    assertThatThrownBy(() -> Storage.of(CALL).write(CALL, new byte[600_000], ""))
        .hasMessageContainingAll(CALL, "may not be replaced", "permission denied");

    server.set(call -> call.kind() == Kind.CHUNK ? Fault.CORRUPTED : Fault.NONE);
    assertThatThrownBy(() -> Storage.of(CALL).write(CALL, new byte[10], ""))
        .hasMessageContaining("CRC32C");

    assertThat(server.buckets.get("calls", "").get("a [1].alaw")).isEqualTo(alaw);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.alaw", "x.alaw.gz", "x.zip", "x.tar", "x.tar.gz"})
  void aFaultAtAnyRequestIsNeverTakenForDamage(String name) throws IOException {
    byte[] long1 = speech(3, 1500, Codec.ALAW);
    byte[] content =
        name.contains(".zip")
            ? Packing.zip("m.alaw", long1)
            : name.contains(".tar") ? Packing.tar("m.alaw", long1) : long1;
    server.buckets.put(
        "calls", "", Map.of(name, name.endsWith(".gz") ? Packing.gzip(content) : content));
    readWhole("gs://calls/" + name);
    List<Call> undisturbed = List.copyOf(server.calls);

    for (int i = 0; i < undisturbed.size(); i++) {
      // A download breaks off first, so that the refusal comes in the middle of the data.
      boolean download = undisturbed.get(i).kind() == Kind.DOWNLOAD;
      AtomicInteger due = new AtomicInteger(i);
      server.set(
          call -> {
            int left = due.getAndDecrement();
            return left > 0
                ? Fault.NONE
                : left == 0 && download ? Fault.BREAKS_OFF : Fault.UNAUTHORIZED;
          });
      assertThatThrownBy(() -> readWhole("gs://calls/" + name), "request %d", i)
          .isInstanceOf(FileSystemException.class)
          .hasMessageContaining("wants valid credentials");
    }
  }

  private static void readWhole(String location) throws IOException {
    Formats formats = AvroFormats.withBuiltIn();
    for (SourceFile file : SourceFiles.find(List.of(location), "gs://calls/out")) {
      try (SourceOpener opener = new SourceOpener();
          Input input = opener.open(file)) {
        var streams = formats.open(input, ReadOptions.defaults()).streams();
        assertThat(InMemory.frames(streams.get(0))).hasSize(1500);
        assertThat(input.warnings().list()).isEmpty();
      }
    }
  }

  @Test
  void eachMistakeGetsOneLine() {
    assertThat(run("inspect", "gs://calls/none").failure())
        .isEqualTo("gs://calls/none: cannot be read: no such object");
    assertThat(run("inspect", "gs://absent/a").failure())
        .isEqualTo("gs://absent/a: no such bucket");
    assertThat(run("transcode", "gs://absent/a", "-o", folder, "--to=amr").failure())
        .isEqualTo("gs://absent/a: no such bucket");
    assertThat(run("transcode", CALL, "-o", "gs://absent", "--to=amr").failure())
        .isEqualTo("gs://absent/: no such bucket");
    assertThat(run("convert", CALL, "gs://absent/a.wav").failure())
        .isEqualTo("gs://absent/a.wav: cannot be written: no such bucket");
    assertThat(run("inspect", "gs://Calls/a").failure()).endsWith("'Calls' is not a bucket's name");
    assertThat(run("inspect", "s3://calls/a").failure()).contains("s3://calls/a", "scheme s3");
    server.set(call -> Fault.DENIED);
    assertThat(run("study", "gs://calls", "-o", folder).failure())
        .isEqualTo(
            "gs://calls/: permission denied: The caller does not have access to this object.");
    server.set(call -> Fault.UNAUTHORIZED);
    assertThat(run("inspect", CALL).failure()).contains(CALL, "wants valid credentials");
    server.close();
    assertThat(run("inspect", CALL).failure()).startsWith("--gcsEndpoint: nothing answers at ");
  }

  @Test
  void missingCredentialsGetOneLineBeforeAnyRequest() throws Exception {
    String secure = server.option().replace("http:", "https:");

    Outcome outcome = Child.speechbeam(folder, Map.of(), "inspect", CALL, secure).finish();

    assertThat(outcome.failure()).startsWith(CALL + ": found no Google credentials; run 'gcloud");
    assertThat(outcome.err()).hasLineCount(1);
  }

  @Test
  void aKeyFileSignsRequestsUnlessAFactoryIsNamed() throws Exception {
    byte[] key = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate().getEncoded();
    String pem = "-----%s PRIVATE KEY-----\n";
    Path file = folder.resolve("key.json");
    Reply.JSON.writeValue(
        file.toFile(),
        Map.of(
            "type", "service_account",
            "client_id", "1",
            "client_email", "test@example.invalid",
            "private_key_id", "1",
            "private_key",
                pem.formatted("BEGIN")
                    + Base64.getEncoder().encodeToString(key)
                    + "\n"
                    + pem.formatted("END"),
            "token_uri", server.origin() + "/token"));
    Map<String, String> environment = Map.of("GOOGLE_APPLICATION_CREDENTIALS", file.toString());
    List<String> convert = List.of("convert", CALL, "gs://calls/b.wav", server.option());

    Child.speechbeam(folder, environment, convert).finish().expect(0);

    assertThat(server.calls.remove(0).kind()).isEqualTo(Kind.TOKEN);
    assertThat(server.calls)
        .extracting(call -> call.header("Authorization"))
        .containsOnly("Bearer " + GcsServer.TOKEN);

    server.calls.clear();
    String factory =
        "--credentialFactoryClass=org.apache.beam.sdk.extensions.gcp.auth.NoopCredentialFactory";
    Child.speechbeam(folder, environment, convert, factory).finish().expect(0);
    assertThat(server.calls).extracting(call -> call.header("Authorization")).containsOnly("");
  }

  private Outcome run(Object... arguments) {
    return Outcome.of(arguments, server.option());
  }
}
