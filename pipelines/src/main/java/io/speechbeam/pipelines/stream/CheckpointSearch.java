package io.speechbeam.pipelines.stream;

import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a job keeps its checkpoints on this machine, and where those of its earlier runs are.
 *
 * <p>Each job has a folder below {@code _speechbeam/checkpoints}, in a local sink folder or else in
 * the working directory. Each of its runs has a folder in that.
 */
final class CheckpointSearch {
  static final String METADATA = "_metadata";

  private static final String CHECKPOINTS = Storage.JOB_FOLDER + "/checkpoints";

  final String source;

  /** The id of a source topic, or nothing. */
  final String topicId;

  private final String sink;
  private final boolean inSink;
  private final Path here;

  CheckpointSearch(String source, String topicId, String sink, Path here) {
    this.source = source;
    this.topicId = topicId;
    this.sink = sink;
    this.inSink = !Topic.isTopic(sink) && !Storage.isRemote(sink);
    this.here = here;
  }

  /** Flink's {@code file:} paths, unlike URIs, escape nothing. */
  static Path path(String location) {
    return Path.of(location.replaceFirst("^file:(?=/)", "")).toAbsolutePath().normalize();
  }

  static String uri(String location) {
    return Storage.isRemote(location) ? location : "file://" + path(location);
  }

  /** Returns the job's folder, whose name does not depend on the hosts that lead to a topic. */
  String defaultFolder() {
    return folder(withoutHosts(source) + " " + withoutHosts(sink));
  }

  /** Returns the places of this job's own checkpoints, its folder in release 0.1.0 among them. */
  List<String> ownFolders() {
    return inSink
        ? List.of(Storage.child(sink, CHECKPOINTS))
        : List.of(defaultFolder(), folder(source + " " + sink));
  }

  /** Returns the metadata of the latest checkpoint of a job with this source, or null. */
  @Nullable String latestOfSource(List<String> folders) throws IOException {
    return latest(
        folders,
        metadata -> {
          SavedJob saved = SavedJob.read(uri(metadata));
          return saved == null || saved.hasSource(source, topicId);
        });
  }

  /** Returns the metadata of the latest checkpoint of any job, or null. */
  static @Nullable String latestOfAny(List<String> folders) throws IOException {
    return latest(folders, metadata -> true);
  }

  /**
   * Returns the latest checkpoint of the job that read this source into another sink, or null. It
   * looks in the working directory, in the folders there, and in those beside the sink.
   *
   * @throws UsageException if several jobs did
   */
  @Nullable String latestOfMovedSink() throws IOException {
    Set<File> homes = new LinkedHashSet<>(List.of(here.toFile()));
    homes.addAll(children(here.toFile()));
    if (inSink) {
      homes.addAll(children(path(sink).resolveSibling("").toFile()));
    }
    List<String> found = new ArrayList<>();
    for (File home : homes) {
      for (File job : children(new File(home, CHECKPOINTS))) {
        String latest = latestOfSource(List.of(job.getCanonicalPath()));
        if (latest != null && !found.contains(latest)) {
          found.add(latest);
        }
      }
    }
    if (found.size() > 1) {
      throw new UsageException(
          "--resume: several jobs have read this source; name one of " + String.join(", ", found));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private String folder(String job) {
    String name = CHECKPOINTS + "/" + Digests.brief(job);
    return inSink ? Storage.child(sink, name) : here.resolve(name).toString();
  }

  private static String withoutHosts(String location) {
    return Topic.isTopic(location) ? "kafka:" + Topic.parse("topic", location).name : location;
  }

  private static List<File> children(File folder) {
    File[] children = folder.listFiles(File::isDirectory);
    return children == null ? List.of() : List.of(children);
  }

  private static @Nullable String latest(List<String> folders, Predicate<String> fits)
      throws IOException {
    List<StoredFile> files = new ArrayList<>();
    for (String folder : folders) {
      files.addAll(Storage.of(folder).list(path(folder).toString(), name -> true));
    }
    return files.stream()
        .filter(file -> ("/" + file.name()).endsWith("/" + METADATA))
        .sorted(Comparator.comparingLong(StoredFile::modified).reversed())
        .map(StoredFile::location)
        .filter(fits)
        .findFirst()
        .orElse(null);
  }
}
