package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.batch.Decision.Action;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.OutputFolder;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.io.function.IOFunction;

/**
 * Decides about the inputs of some families of names, from the facts alone: which name each gets,
 * which are done already, and which files each may replace.
 *
 * <p>A file's outputs are named by its path without the extension. Where several would share that,
 * or it is an input's, they take the path with the extension, and then a number too. An input keeps
 * the name that an earlier run gave it.
 */
final class Decider {
  private final TranscodeSpec spec;
  private final String extension;
  private final IOFunction<String, Optional<StoredFile>> lookUp;
  private final List<SourceFile> files = new ArrayList<>();
  private final Map<String, List<Fact>> spans = new TreeMap<>();
  private final Map<String, FileOutcome> avroFiles = new HashMap<>();
  private final Set<String> families = new HashSet<>();
  private final Map<String, StoredFile> present = new HashMap<>();
  private final Set<String> inputNames = new HashSet<>();
  private final Earlier earlier = new Earlier();
  private final Set<String> ownOutputs = new HashSet<>();
  private final NavigableSet<String> taken = new TreeSet<>();
  private final List<Decision> decisions = new ArrayList<>();

  /**
   * Returns the decisions. Those with a shard are finished by {@link Shards#decide}.
   *
   * @param lookUp finds the rare output whose name is of another family than its input's
   */
  static List<Decision> decide(
      Iterable<Fact> facts, TranscodeSpec spec, IOFunction<String, Optional<StoredFile>> lookUp)
      throws IOException {
    Decider decider = new Decider(spec, lookUp);
    facts.forEach(decider::take);
    return decider.decide();
  }

  private List<Decision> decide() throws IOException {
    taken.addAll(ownOutputs); // So far, only those that other families have made.
    for (FileOutcome row : earlier.rows()) {
      row.outputs.forEach(output -> ownOutputs.add(output.file));
    }
    inputNames.removeAll(ownOutputs);
    taken.addAll(inputNames);
    List<Decision> named = new ArrayList<>(fileDecisions());
    named.addAll(streamDecisions());
    name(named);
    for (Decision decision : named) {
      settle(decision);
    }
    for (FileOutcome read : avroFiles.values()) {
      FileOutcome before = earlier.takeAvroFile(read.input);
      FileOutcome row =
          isOwnOutput(read.input) ? ownOutput(read.sources.get(0)) : FileOutcome.CODER.copy(read);
      row.resumed =
          row.isConverted()
              && before != null
              && (before.sources.isEmpty() || before.fingerprint.equals(row.fingerprint));
      decisions.add(new Decision(Action.REPORT, row));
    }
    decisions.addAll(earlier.untaken());
    if (spec.shards() > 0) {
      inputNames.stream()
          .filter(Shards::isShard)
          .map(Shards::nameIsAnInputs)
          .forEach(decisions::add);
    }
    return decisions;
  }

  private Decider(TranscodeSpec spec, IOFunction<String, Optional<StoredFile>> lookUp) {
    this.spec = spec;
    this.extension = spec.extension();
    this.lookUp = lookUp;
  }

  private void take(Fact fact) {
    families.add(fact.family);
    switch (fact.kind) {
      case INPUT -> files.add(fact.file());
      case SPAN -> spans.computeIfAbsent(fact.span().stream, id -> new ArrayList<>()).add(fact);
      case READ -> avroFiles.put(fact.row().input, fact.row());
      case EARLIER -> earlier.add(fact.row());
      case PRESENT -> present.put(fact.listed().name(), fact.listed());
      case OUTPUT -> ownOutputs.add(fact.listed().name());
      case RESERVED -> inputNames.add(fact.listed().name());
    }
  }

  private List<Decision> fileDecisions() {
    files.sort(SourceFile.ORDER);
    Set<String> seen = new HashSet<>();
    List<Decision> wanted = new ArrayList<>();
    files.removeIf(file -> !seen.add(file.location()));
    for (SourceFile file : files) {
      if (isOwnOutput(file.location())) {
        decisions.add(new Decision(Action.REPORT, ownOutput(file)));
      } else if (file.isHidden()) {
        decisions.add(
            new Decision(Action.REPORT, spec.row(file).end(Status.SKIPPED, "a hidden file")));
      } else {
        Decision decision = new Decision(Action.CONVERT, spec.row(file));
        FileOutcome before = earlier.take(file.location());
        decision.earlier = before == null || before.outputs.isEmpty() ? null : before;
        wanted.add(decision);
      }
    }
    return wanted;
  }

  private boolean isOwnOutput(String location) {
    return location.startsWith(spec.folder())
        && ownOutputs.contains(location.substring(spec.folder().length()));
  }

  private FileOutcome ownOutput(SourceFile file) {
    return spec.row(file).end(Status.SKIPPED, "an output of an earlier run");
  }

  private List<Decision> streamDecisions() {
    List<Decision> streams = new ArrayList<>();
    spans.forEach(
        (id, facts) -> {
          facts.removeIf(fact -> isOwnOutput(fact.file().location()));
          if (!facts.isEmpty()) {
            streams.add(StreamJoiner.decide(facts, earlier.takeStream(id), spec));
          }
        });
    return streams;
  }

  private void name(List<Decision> named) {
    Map<String, Integer> sharers = new HashMap<>();
    for (Decision decision : named) {
      FileOutcome before = decision.earlier;
      if (!decision.isStream) {
        sharers.merge(decision.source().stem(), 1, Integer::sum);
      }
      if (before != null
          && before.name.equals(decision.row.name)
          && claim(decision, stemOf(before))) {
        before.outputs.forEach(output -> taken.add(output.file));
      }
    }
    for (Decision decision : named) {
      if (!decision.isStream && sharers.getOrDefault(decision.source().stem(), 0) == 1) {
        claim(decision, decision.source().stem());
      }
    }
    Map<String, Integer> copies = new HashMap<>();
    for (Decision decision : named) {
      String name = decision.row.name;
      String stem = decision.isStream ? OutputFolder.stemOf(name) : name;
      boolean done =
          claim(decision, stem)
              || (decision.isStream && claim(decision, stem + "~" + Digests.brief(name)));
      while (!done) {
        done = claim(decision, stem + "~" + (1 + copies.merge(stem, 1, Integer::sum)));
      }
    }
  }

  /** Returns the name that a row's outputs have, or nothing for a stream in a shard. */
  private String stemOf(FileOutcome row) {
    if (row.outputStem != null) {
      return row.outputStem;
    }
    boolean alone =
        row.isStream() && spec.shards() == 0 && !Shards.isShard(row.outputs.get(0).file);
    return alone ? SourceFile.stemOf(row.outputs.get(0).file) : "";
  }

  /** Gives a name to a decision that has none, if it is free. Returns whether it has one now. */
  private boolean claim(Decision decision, String stem) {
    if (decision.stem.isEmpty() && !stem.isEmpty() && taken.add(stem + extension)) {
      decision.stem = stem;
    }
    return !decision.stem.isEmpty();
  }

  private void settle(Decision decision) throws IOException {
    FileOutcome row = decision.row;
    FileOutcome before = decision.earlier;
    String stem = decision.stem;
    decision.output = stem + extension;
    decision.reserved.addAll(taken.subSet(stem + ".", stem + "/"));
    decision.reserved.remove(decision.output);
    if (before != null) {
      before.outputs.forEach(own -> decision.reserved.remove(own.file));
    }
    if (!decision.isStream) {
      SourceFile source = decision.source();
      row.outputStem = stem;
      decision.unchanged =
          before != null
              && before.settings.equals(row.settings)
              && stem.equals(before.outputStem)
              && before.fingerprint.equals(
                  before.sources.isEmpty()
                      ? OldLedger.fingerprint(row.sources, false)
                      : row.fingerprint);
      if (earlier.isNotAudio(row) || (source.problem().isPresent() && source.isSidecar())) {
        row.end(Status.SKIPPED, FileOutcome.NOT_AUDIO).fingerprint =
            source.problem().isPresent() ? "" : row.fingerprint;
      } else {
        source.problem().ifPresent(problem -> row.end(Status.FAILED, problem));
      }
    }
    if (spec.shards() > 0) {
      decision.shard = Shards.fileOf(decision, spec);
      decision.output = decision.shard;
    }
    if (!row.isConverted()) {
      decision.action = Action.REPORT;
    } else if (spec.shards() == 0) {
      decision.resumeIfIntact(this::find);
    }
    decisions.add(decision);
  }

  private Optional<StoredFile> find(String name) throws IOException {
    boolean listedHere = families.contains(SourceFile.familyOf(SourceFile.stemOf(name)));
    return listedHere ? Optional.ofNullable(present.get(name)) : lookUp.apply(name);
  }
}
