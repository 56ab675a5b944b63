package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.StepFn;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.Storage.Slice;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What earlier runs have left, as facts: the manifest's rows and the output folder's files.
 *
 * @param spec null for a job that makes no files
 */
record PastRuns(JobRun run, @Nullable TranscodeSpec spec) implements Serializable {
  private static final int FILES_IN_A_PIECE = 1000;

  /** A piece of the history that any worker can read. */
  private interface Piece extends Serializable {
    void read(StepFn.Results<KV<String, Fact>> out) throws IOException;
  }

  /** Groups a job's own facts with these. A first run is spared the stages that read them. */
  PCollection<KV<String, Iterable<Fact>>> join(PCollection<KV<String, Fact>> inputs) {
    Coder<KV<String, Fact>> coder = KvCoder.of(StringUtf8Coder.of(), Fact.CODER);
    PCollection<KV<String, Fact>> all = inputs.setCoder(coder);
    if (!isFirstRun()) {
      PCollection<KV<String, Fact>> earlier =
          Shuffles.start(
                  inputs.getPipeline(),
                  SerializableCoder.of(Piece.class),
                  this::start,
                  fault ->
                      out -> {
                        throw new IOException(fault);
                      })
              .apply("Read history", StepFn.of((piece, out) -> piece.getValue().read(out)));
      all = PCollectionList.of(all).and(earlier.setCoder(coder)).apply(Flatten.pCollections());
    }
    return Shuffles.group(all, "Group by name", Fact.CODER);
  }

  /** Reads all of it in this process. */
  void forEach(StepFn.Results<KV<String, Fact>> out) throws IOException {
    start(piece -> piece.read(out));
  }

  /** The output folder's files matter only where a row names them. */
  private boolean isFirstRun() {
    try {
      return run.earlierParts().isEmpty() && oldLedgers().isEmpty();
    } catch (IOException e) {
      return false; // The workers will meet the fault too, and report it.
    }
  }

  private List<StoredFile> oldLedgers() throws IOException {
    // A run that has ended took the whole of the old ledger into the manifest.
    if (spec == null || run.storage().stat(run.manifestFile(TranscodeSummary.FILE)) != null) {
      return List.of();
    }
    String jobFolder = spec.folder() + Storage.JOB_FOLDER + "/";
    Storage storage = Storage.of(jobFolder);
    List<StoredFile> old =
        new ArrayList<>(storage.list(jobFolder + OldLedger.JOURNALS, below -> false));
    Optional.ofNullable(storage.stat(jobFolder + OldLedger.FILE)).ifPresent(old::add);
    return old;
  }

  private void start(IOConsumer<Piece> pieces) throws IOException {
    for (String part : run.earlierParts()) {
      pieces.accept(
          out ->
              out.later(
                  Storage.isRemote(part),
                  () -> JobRun.read(part).stream().flatMap(PastRuns::facts).toList()));
    }
    if (spec == null) {
      return;
    }
    String extension = spec.extension();
    for (StoredFile file : oldLedgers()) {
      pieces.accept(
          out -> OldLedger.read(file, extension, row -> IOConsumer.forEach(facts(row), out)));
    }
    List<StoredFile> met = new ArrayList<>();
    List<Slice> slices =
        Storage.of(spec.folder())
            .split(
                Slice.of(spec.folder(), ""),
                PastRuns::holdsOutputs,
                file -> {
                  if (file.name().endsWith(extension)
                      && met.add(file)
                      && met.size() == FILES_IN_A_PIECE) {
                    pieces.accept(present(met));
                  }
                  return true;
                });
    pieces.accept(present(met));
    for (Slice slice : slices) {
      pieces.accept(
          out ->
              Storage.of(slice.folder())
                  .walk(
                      slice,
                      PastRuns::holdsOutputs,
                      file -> {
                        if (file.name().endsWith(extension)) {
                          out.accept(Fact.present(file).keyed());
                        }
                        return true;
                      }));
    }
  }

  /** Takes the files out of a list. */
  private static Piece present(List<StoredFile> met) {
    List<StoredFile> files = List.copyOf(met);
    met.clear();
    return out -> IOConsumer.forEach(files, file -> out.accept(Fact.present(file).keyed()));
  }

  /** Returns a row's fact, and tells other families of the names of theirs that it has taken. */
  private static Stream<KV<String, Fact>> facts(FileOutcome row) {
    Fact own = Fact.of(Fact.Kind.EARLIER, row);
    Stream<Fact> taken =
        row.outputs.stream()
            .filter(output -> !Shards.isShard(output.file))
            .map(
                output -> Fact.named(Fact.Kind.OUTPUT, output.file, SourceFile.stemOf(output.file)))
            .filter(fact -> !fact.family.equals(own.family));
    return Stream.concat(Stream.of(own), taken).map(Fact::keyed);
  }

  private static boolean holdsOutputs(String folder) {
    return !folder.equals(Storage.JOB_FOLDER);
  }
}
