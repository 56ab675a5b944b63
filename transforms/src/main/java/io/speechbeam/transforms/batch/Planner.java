package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.Digests;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides, from names and the ledger alone, what is to be done about each input. */
final class Planner {
  /** Cutting a recording costs a second reading and two more stages, which five minutes repay. */
  private static final long WORTH_CUTTING = 5L * 60 * Codec.SAMPLE_RATE;

  /** Each part reads past all before it, so their number has a limit. */
  private static final int MAX_PARTS = 64;

  /** The rows that need no work: skipped and resumed. */
  final List<FileOutcome> settled = new ArrayList<>();

  final List<FileTask> files = new ArrayList<>();
  final List<ShardTask> shards = new ArrayList<>();
  final List<SourceFile> archiveFiles = new ArrayList<>();
  @Nullable Archive archive;

  private final TranscodeSpec spec;
  private final Ledger ledger;
  private final String settings;
  private final OutputNames names;

  Planner(List<SourceFile> sources, TranscodeSpec spec, Ledger ledger, int workers) {
    this.spec = spec;
    this.ledger = ledger;
    this.settings = spec.digest();
    Set<String> ownOutputs = new HashSet<>();
    for (FileOutcome entry : ledger.entries()) {
      entry.outputs.forEach(output -> ownOutputs.add(spec.folder() + output.file));
    }
    List<SourceFile> inputs = new ArrayList<>();
    List<SourceFile> plain = new ArrayList<>();
    List<SourceFile> avro = new ArrayList<>();
    for (SourceFile source : sources) {
      if (ownOutputs.contains(source.location())) {
        settled.add(outcome(source).end(Status.SKIPPED, "an output of an earlier run"));
        continue;
      }
      inputs.add(source);
      if (source.isHidden()) {
        settled.add(outcome(source).end(Status.SKIPPED, "a hidden file"));
      } else {
        (isAvro(source, spec) ? avro : plain).add(source);
      }
    }
    this.names = new OutputNames(spec, ledger, inputs, plain);
    if (spec.shards() > 0) {
      planShards(plain);
    } else {
      planFiles(plain, workers);
    }
    if (!avro.isEmpty()) {
      planArchive(avro);
    }
  }

  private static boolean isAvro(SourceFile source, TranscodeSpec spec) {
    String from = spec.reading().format();
    return from == null ? source.extension().equals("avro") : from.startsWith("avro");
  }

  private FileOutcome outcome(SourceFile source) {
    return new FileOutcome(source.location(), source.name(), source.fingerprint(), spec, settings);
  }

  private void resume(FileOutcome entry) {
    entry.resumed = true;
    settled.add(entry);
  }

  private void planFiles(List<SourceFile> sources, int workers) {
    List<SourceFile> open = new ArrayList<>();
    for (SourceFile source : sources) {
      FileOutcome entry = ledger.current(source.location(), source.fingerprint(), settings);
      if (entry != null && names.stem(source).equals(entry.outputStem)) {
        resume(entry);
      } else {
        open.add(source);
      }
    }
    long share = open.stream().mapToLong(SourceFile::estimatedSamples).sum() / workers;
    boolean mayCut = workers > 1 && !spec.scores() && spec.target().codec() != null;
    for (SourceFile source : open) {
      // Only a recording that is much of one worker's share can hold the job up.
      boolean cut =
          mayCut
              && !source.isSequential()
              && source.estimatedSamples() >= Math.max(WORTH_CUTTING, share / 2);
      int parts = cut ? Math.min(MAX_PARTS, 4 * workers) : 1;
      files.add(new FileTask(source, names.stem(source), names.claims(source), parts));
    }
  }

  private void planShards(List<SourceFile> sources) {
    Map<String, ArrayList<ShardTask.Member>> byFile = new TreeMap<>();
    Set<String> inputs = new HashSet<>();
    for (SourceFile source : sources) {
      String id = names.stem(source);
      byFile
          .computeIfAbsent(ShardTask.fileOf("part", id, spec), file -> new ArrayList<>())
          .add(new ShardTask.Member(source, id));
      inputs.add(source.location());
    }
    Map<String, String> own = sharedFilesOf(inputs);
    byFile.forEach(
        (file, members) -> {
          List<SourceFile> packed = members.stream().map(ShardTask.Member::source).toList();
          String fingerprint = fingerprint(packed);
          // Sidecars never reach the ledger, and must not make a rerun pack everything again.
          List<SourceFile> audio = packed.stream().filter(source -> !source.isSidecar()).toList();
          if (!audio.isEmpty() && areCurrent(audio, fingerprint)) {
            packed.forEach(source -> resumeOrSkip(source, fingerprint));
          } else {
            Claims claims = names.claimsOfShared(file);
            claims.own.put(file, own.getOrDefault(file, ""));
            shards.add(new ShardTask(file, members, fingerprint, claims));
          }
        });
  }

  private void resumeOrSkip(SourceFile source, String fingerprint) {
    FileOutcome entry = ledger.current(source.location(), fingerprint, settings);
    if (entry == null) {
      settled.add(outcome(source).end(Status.SKIPPED, Worker.NOT_AUDIO));
    } else {
      resume(entry);
    }
  }

  /** Returns the digests of the outputs that hold nothing but recordings of these inputs. */
  private Map<String, String> sharedFilesOf(Set<String> inputs) {
    Map<String, String> own = new HashMap<>();
    Set<String> holdOthers = new HashSet<>();
    for (FileOutcome entry : ledger.entries()) {
      for (StreamOutput output : entry.outputs) {
        if (inputs.contains(entry.input)) {
          own.put(output.file, output.sha256);
        } else {
          holdOthers.add(output.sha256);
        }
      }
    }
    own.values().removeIf(holdOthers::contains);
    return own;
  }

  private void planArchive(List<SourceFile> sources) {
    Archive planned =
        new Archive(
            sharedFolder(sources), fingerprint(sources), new HashSet<>(), names.claimsOfAll());
    String prefix = planned.input("");
    List<FileOutcome> complete = new ArrayList<>();
    boolean whole = areCurrent(sources, planned.fingerprint());
    for (FileOutcome entry : ledger.entries()) {
      if (entry.input.startsWith(prefix)) {
        planned.claims().ownOutputsOf(entry);
        if (ledger.current(entry.input, planned.fingerprint(), settings) != null) {
          complete.add(entry);
        } else if (entry.fingerprint.equals(planned.fingerprint())) {
          whole = false;
        }
      }
    }
    // A shard is written whole, so its finished streams cannot be left out of a new one.
    if (whole || spec.shards() == 0) {
      complete.forEach(this::resume);
      complete.forEach(entry -> planned.finished().add(entry.input.substring(prefix.length())));
    }
    if (whole) {
      sources.forEach(source -> resumeOrSkip(source, planned.fingerprint()));
    } else {
      archive = planned;
      archiveFiles.addAll(sources);
    }
  }

  private boolean areCurrent(List<SourceFile> sources, String fingerprint) {
    return sources.stream()
        .allMatch(source -> ledger.current(source.location(), fingerprint, settings) != null);
  }

  private static String fingerprint(List<SourceFile> sources) {
    StringBuilder all = new StringBuilder();
    sources.forEach(source -> all.append(source.location()).append(source.fingerprint()));
    return Digests.brief(all.toString());
  }

  /** Returns the folder that was named as an input, which stays the same when files are added. */
  private static String sharedFolder(List<SourceFile> sources) {
    SourceFile first = sources.get(0);
    String location = first.location();
    int length = location.endsWith(first.name()) ? location.length() - first.name().length() : 0;
    return location.substring(0, length > 0 ? length : location.lastIndexOf('/') + 1);
  }
}
