package io.speechbeam.transforms.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What earlier releases left in an output folder. */
class StoredFoldersTest {
  /** Where release 1 ran, and the time of its inputs. */
  private static final String ORIGIN = "/tmp/v1";

  private static final FileTime INPUT_TIME = FileTime.fromMillis(1_700_000_000_000L);

  @TempDir Path root;

  private static Path resource(String name) throws Exception {
    return Path.of(StoredFoldersTest.class.getResource(name).toURI());
  }

  private static List<FileOutcome> ledger(Path file) throws IOException {
    List<FileOutcome> rows = new ArrayList<>();
    OldLedger.read(Storage.of("").stat(file.toString()), "", rows::add);
    return rows;
  }

  /** Puts the folders of release 1 here, with the times and locations that its ledgers name. */
  private void restore() throws Exception {
    root = root.toRealPath();
    Path stored = resource("folders-v1");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = root.resolve(stored.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.setLastModifiedTime(Files.copy(file, copy), INPUT_TIME);
      }
    }
    List<SourceFile> here = SourceFiles.find(List.of(root + "/in"), "none");
    List<SourceFile> there =
        here.stream()
            .map(
                file ->
                    SourceFile.of(
                        new StoredFile(
                            ORIGIN + "/in/" + file.name(),
                            file.name(),
                            file.size(),
                            file.modified(),
                            null)))
            .toList();
    for (String folder : List.of("amr", "packed", "unpacked")) {
      Path ledger = root.resolve(folder + "/_speechbeam/ledger.jsonl");
      Files.writeString(
          ledger,
          Files.readString(ledger)
              .replace(ORIGIN, root.toString())
              .replace(OldLedger.fingerprint(there, true), OldLedger.fingerprint(here, true)));
      for (FileOutcome row : ledger(ledger)) {
        for (StreamOutput output : row.outputs) {
          Files.setLastModifiedTime(
              root.resolve(folder).resolve(output.file), FileTime.fromMillis(output.modified));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"in, amr, amr, 0", "in, packed, avro, 1", "packed, unpacked, gsm, 0"})
  void aFolderOfReleaseOneResumesWithNothingConvertedAgain(
      String from, String to, String format, int shards) throws Exception {
    restore();
    TranscodeSpec plain = Jobs.spec(format, root.resolve(to));
    TranscodeSpec spec = shards == 0 ? plain : plain.withShards(shards);
    List<String> before = Files.readAllLines(Path.of(spec.reportLocation()));

    var rows = Jobs.run(spec, root.resolve(from));

    assertThat(rows.values())
        .filteredOn(FileOutcome::isConverted)
        .hasSizeGreaterThan(2)
        .allMatch(FileOutcome::isResumed);
    assertThat(Files.readAllLines(Path.of(spec.reportLocation())))
        .zipSatisfy(
            before,
            (now, then) ->
                assertThat(now.replace(",true,", ",false,"))
                    .startsWith(then.replace(ORIGIN, root.toString()).replaceFirst(",1$", ",2")));
    Files.delete(root.resolve(to + "/_speechbeam/ledger.jsonl"));
    assertThat(Jobs.pending(spec, root.resolve(from))).as("the manifest has it all now").isEmpty();
  }

  @Test
  void aLedgersRowOpensWhole() throws Exception {
    FileOutcome outcome = ledger(resource("ledger-v1.jsonl")).get(0);

    assertThat(outcome.settings).isEqualTo(Jobs.spec("amr", root).withQuality(true).digest());
    assertThat(outcome).hasToString(Files.readString(resource("ledger-v1.jsonl")).strip());
  }

  @Test
  void aManifestPartOfVersionTwoOpensWhole() throws Exception {
    FileOutcome row = JobRun.read(resource("part-v2.avro").toString()).get(0);

    assertThat(row.name()).isEqualTo("call.gsm");
    assertThat(row.sources())
        .extracting(SourceFile::location, SourceFile::size)
        .containsExactly(tuple("/tmp/v2/calls.tgz!/call.gsm", 330L));
    assertThat(row.outputs())
        .extracting(StreamOutput::file, StreamOutput::samples)
        .containsExactly(tuple("call.amr", 1600L));
    assertThat(row.settings).isEqualTo(Jobs.spec("amr", root).digest());
  }
}
