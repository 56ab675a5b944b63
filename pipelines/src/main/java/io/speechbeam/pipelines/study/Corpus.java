package io.speechbeam.pipelines.study;

import io.speechbeam.pipelines.engine.BatchOptions;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.files.SourceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.IterableCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.beam.sdk.values.TypeDescriptors;

/**
 * The first steps of a study's pipeline, which give an {@link Entry} for each input.
 *
 * <p>An input's name is its path below what the user named. If two inputs would share one, or if
 * folders are to be told apart, every name starts at the folder that holds them all.
 */
final class Corpus {
  private static final TypeDescriptor<SourceFile> FILE = TypeDescriptor.of(SourceFile.class);

  private final List<FindRecordings> degraded = new ArrayList<>();
  private final FindRecordings inputs;
  private final boolean fromSeveralPlaces;
  private final Study study;

  /** Refuses an input or a degraded folder that does not exist. */
  Corpus(BatchOptions batch, Study study) throws IOException {
    this.study = study;
    FindRecordings finder = batch.finder(batch.inputs());
    fromSeveralPlaces = batch.inputs().size() > 1 || batch.inputs().get(0).startsWith("@");
    for (String folder : study.degraded().values()) {
      degraded.add(batch.finder(List.of(folder)));
      finder = finder.leavingOut(folder);
    }
    inputs = finder;
  }

  PCollection<List<SourceFile>> entries(Pipeline pipeline) {
    PCollection<SourceFile> found =
        pipeline
            .apply("Find inputs", inputs)
            .apply("Skip hidden", Filter.by(file -> !file.isHidden()));
    PCollectionList<SourceFile> files =
        PCollectionList.of(fromSeveralPlaces ? named(found) : found);
    boolean keepsAudio = study.audioFolder() != null;
    if (degraded.isEmpty() && !keepsAudio) {
      return files
          .get(0)
          .apply(
              "Make entries",
              MapElements.into(TypeDescriptors.lists(FILE)).via(file -> List.of(file)))
          .setCoder(ListCoder.of(SourceFile.coder()));
    }
    for (int i = 0; i < degraded.size(); i++) {
      int role = i;
      files =
          files.and(
              pipeline
                  .apply("Find degraded " + i, degraded.get(i))
                  .apply(
                      "Skip others " + i, Filter.by(file -> !file.isHidden() && !file.isSidecar()))
                  .apply(
                      "Mark " + i, MapElements.into(FILE).via(file -> Entry.asPartner(file, role)))
                  .setCoder(SourceFile.coder()));
    }
    PCollection<SourceFile> all =
        degraded.isEmpty() ? files.get(0) : files.apply("Gather", Flatten.pCollections());
    return group("Pair", all, Pairing::key)
        .apply(
            "Make entries",
            FlatMapElements.into(TypeDescriptors.lists(FILE))
                .via(alike -> Pairing.entries(alike, keepsAudio)))
        .setCoder(ListCoder.of(SourceFile.coder()));
  }

  /** Returns the longest folder, with its last slash, that two locations both start with. */
  static String sharedFolder(String first, String second) {
    int end = first.lastIndexOf('/') + 1;
    while (!second.regionMatches(0, first, 0, end)) {
      end = first.lastIndexOf('/', end - 2) + 1;
    }
    return first.substring(0, end);
  }

  private PCollection<SourceFile> named(PCollection<SourceFile> files) {
    boolean always = study.byFolder();
    PCollectionView<KV<String, Boolean>> root =
        group("Find clashes", files, SourceFile::name)
            .apply(
                "Describe",
                MapElements.into(
                        TypeDescriptors.kvs(TypeDescriptors.strings(), TypeDescriptors.booleans()))
                    .via(namesakes -> describe(namesakes, always)))
            .apply("Combine", Combine.globally(new RootFn()).withoutDefaults())
            .apply(
                "Share",
                View.<KV<String, Boolean>>asSingleton().withDefaultValue(KV.of("", false)));
    return files
        .apply("Name", ParDo.of(new NameFn(root)).withSideInputs(root))
        .setCoder(SourceFile.coder());
  }

  /** Returns the folder that holds the files of one name, and whether names must start there. */
  private static KV<String, Boolean> describe(Iterable<SourceFile> namesakes, boolean always) {
    String folder = null;
    boolean clash = always;
    for (SourceFile file : namesakes) {
      clash |= folder != null;
      folder = sharedFolder(folder == null ? file.location() : folder, file.location());
    }
    return KV.of(folder == null ? "" : folder, clash);
  }

  private static PCollection<Iterable<SourceFile>> group(
      String step, PCollection<SourceFile> files, SerializableFunction<SourceFile, String> key) {
    return files
        .apply(step + ": key", WithKeys.of(key).withKeyType(TypeDescriptors.strings()))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), SourceFile.coder()))
        .apply(step, GroupByKey.create())
        .apply(step + ": values", Values.create())
        .setCoder(IterableCoder.of(SourceFile.coder()));
  }

  private static final class RootFn extends Combine.BinaryCombineFn<KV<String, Boolean>> {
    private static final long serialVersionUID = 1;

    @Override
    public KV<String, Boolean> apply(KV<String, Boolean> left, KV<String, Boolean> right) {
      return KV.of(
          sharedFolder(left.getKey(), right.getKey()), left.getValue() || right.getValue());
    }
  }

  private static final class NameFn extends DoFn<SourceFile, SourceFile> {
    private static final long serialVersionUID = 1;

    private final PCollectionView<KV<String, Boolean>> root;

    NameFn(PCollectionView<KV<String, Boolean>> root) {
      this.root = root;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      KV<String, Boolean> folder = context.sideInput(root);
      SourceFile file = context.element();
      String below = file.location().substring(folder.getKey().length()).replaceFirst("^/+", "");
      context.output(folder.getValue() ? file.withName(below) : file);
    }
  }
}
