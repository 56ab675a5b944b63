package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.Indexes;
import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.Sorter;
import io.speechbeam.transforms.internal.StepFn;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.commons.io.function.IOConsumer;

/**
 * Decides what to do about each input: what its outputs are named, whether an earlier run has made
 * them, and what they may replace. It writes nothing but indexes of large Avro inputs.
 *
 * <p>Give all the decisions to {@link ConvertRecordings}: the manifest forgets any that is left
 * out.
 */
public final class DecideOutputs
    extends PTransform<PCollection<SourceFile>, PCollection<Decision>> {
  private static final long serialVersionUID = 1;

  private final TranscodeSpec spec;
  private final JobRun run;

  private DecideOutputs(TranscodeSpec spec, JobRun run) {
    this.spec = spec;
    this.run = run;
  }

  /** Returns the transform for one of the spec's {@linkplain TranscodeSpec#newRun runs}. */
  public static DecideOutputs of(TranscodeSpec spec, JobRun run) {
    return new DecideOutputs(spec, run);
  }

  @Override
  public PCollection<Decision> expand(PCollection<SourceFile> files) {
    PCollection<KV<String, Fact>> inputs =
        Shuffles.global(files)
            .apply("Name", StepFn.of(new InputFacts(spec, new Indexes(run.jobFile(""), true))));
    PCollection<Decision> decisions =
        new PastRuns(run, spec)
            .join(inputs)
            .apply(
                "Decide",
                StepFn.<KV<String, Iterable<Fact>>, Decision>of(
                    (group, out) -> decide(group.getValue(), out)))
            .setCoder(Decision.CODER);
    if (spec.shards() == 0) {
      return decisions;
    }
    PCollection<KV<String, Decision>> members =
        decisions.apply(
            "Key",
            StepFn.of(
                (one, out) ->
                    out.accept(one.shard.isEmpty() ? Shuffles.card(one) : KV.of(one.shard, one))));
    return Shuffles.group(members, "Group by shard", Decision.CODER)
        .apply(
            "Decide shards",
            StepFn.<KV<String, Iterable<Decision>>, Decision>of(
                (shard, out) -> {
                  List<Decision> group = new ArrayList<>();
                  shard.getValue().forEach(group::add);
                  out.later(Storage.isRemote(spec.folder()), () -> decideShard(group));
                }))
        .setCoder(Decision.CODER);
  }

  /** Makes the same decisions in this process, in a fixed amount of memory, and writes nothing. */
  public void forEach(FindRecordings files, Consumer<Decision> decisions) throws IOException {
    InputFacts inputs = new InputFacts(spec, new Indexes(run.jobFile(""), false));
    try (Sorter<Fact> facts = new Sorter<>(Fact.CODER);
        Sorter<Decision> shards = new Sorter<>(Decision.CODER)) {
      StepFn.Results<KV<String, Fact>> sort =
          fact -> facts.add(fact.getValue().family, fact.getValue());
      files.forEach(((IOConsumer<SourceFile>) file -> inputs.run(file, sort)).asConsumer());
      new PastRuns(run, spec).forEach(sort);
      facts.forEachGroup(
          family ->
              decide(
                  family,
                  one -> {
                    if (one.shard.isEmpty()) {
                      decisions.accept(one);
                    } else {
                      shards.add(one.shard, one);
                    }
                  }));
      shards.forEachGroup(group -> decideShard(group).forEach(decisions));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      inputs.close();
    }
  }

  private void decide(Iterable<Fact> facts, IOConsumer<Decision> out) throws IOException {
    IOConsumer.forEach(Decider.decide(facts, spec, this::lookUp), out);
  }

  private List<Decision> decideShard(List<Decision> group) throws IOException {
    String shard = group.get(0).shard;
    return shard.isEmpty() ? group : Shards.decide(group, lookUp(shard));
  }

  private Optional<StoredFile> lookUp(String name) throws IOException {
    return Optional.ofNullable(Storage.of(spec.folder()).stat(spec.folder() + name));
  }
}
