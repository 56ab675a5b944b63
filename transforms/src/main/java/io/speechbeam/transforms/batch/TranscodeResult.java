package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.StepFn;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.transforms.Distinct;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PInput;
import org.apache.beam.sdk.values.POutput;
import org.apache.beam.sdk.values.PValue;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** What transcoding gives. An element appears once its files are complete under their names. */
public final class TranscodeResult implements POutput {
  private final TranscodeSpec spec;
  private final PCollection<FileOutcome> outcomes;
  private final PCollection<String> manifestParts;
  private @Nullable PCollection<SourceFile> written;
  private @Nullable PCollection<KV<SourceFile, SourceFile>> pairs;

  TranscodeResult(
      TranscodeSpec spec, PCollection<FileOutcome> outcomes, PCollection<String> manifestParts) {
    this.spec = spec;
    this.outcomes = outcomes;
    this.manifestParts = manifestParts;
  }

  /**
   * Returns a row for every input, the resumed ones too, and for every stream of the Avro inputs.
   */
  public PCollection<FileOutcome> outcomes() {
    return outcomes;
  }

  /** Returns the locations of this run's parts of the manifest, for {@link WriteReport}. */
  public PCollection<String> manifestParts() {
    return manifestParts;
  }

  /** Returns every output once, those of resumed inputs too, named by its path below the folder. */
  public PCollection<SourceFile> written() {
    if (written == null) {
      String folder = spec.folder();
      PCollection<SourceFile> files =
          outcomes
              .apply(
                  outcomes.getName() + "/Written",
                  StepFn.<FileOutcome, SourceFile>of(
                      (row, out) ->
                          IOConsumer.forEach(
                              row.outputs, output -> out.accept(file(folder, output)))))
              .setCoder(SourceFile.coder());
      written =
          spec.shards() == 0
              ? files
              : files.apply(
                  outcomes.getName() + "/Each once",
                  Distinct.withRepresentativeValueFn(SourceFile::location)
                      .withRepresentativeType(TypeDescriptors.strings()));
    }
    return written;
  }

  /**
   * Returns each input with its output, where one file has given one file, for {@code ScorePairs}.
   */
  public PCollection<KV<SourceFile, SourceFile>> pairs() {
    if (pairs == null) {
      String folder = spec.folder();
      boolean packed = spec.shards() > 0;
      pairs =
          outcomes
              .apply(
                  outcomes.getName() + "/Pairs",
                  StepFn.<FileOutcome, KV<SourceFile, SourceFile>>of(
                      (row, out) -> {
                        if (!packed && !row.isStream() && row.outputs.size() == 1) {
                          out.accept(KV.of(row.sources.get(0), file(folder, row.outputs.get(0))));
                        }
                      }))
              .setCoder(KvCoder.of(SourceFile.coder(), SourceFile.coder()));
    }
    return pairs;
  }

  private static SourceFile file(String folder, StreamOutput output) {
    long time = Storage.isRemote(folder) ? 0 : output.modified;
    return SourceFile.of(
        new StoredFile(
            folder + output.file, output.file, output.bytes, time, null, output.modified));
  }

  @Override
  public Pipeline getPipeline() {
    return outcomes.getPipeline();
  }

  @Override
  public Map<TupleTag<?>, PValue> expand() {
    return Map.of(
        new TupleTag<>("outcomes"), outcomes, new TupleTag<>("manifestParts"), manifestParts);
  }

  @Override
  public void finishSpecifyingOutput(
      String transformName, PInput input, PTransform<?, ?> transform) {}
}
