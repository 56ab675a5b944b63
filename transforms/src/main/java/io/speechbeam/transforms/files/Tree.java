package io.speechbeam.transforms.files;

import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.Storage.Slice;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** The files that a folder or a glob stands for, less a job's own. */
final class Tree implements Serializable {
  private static final long serialVersionUID = 1;

  /** Absolute, with a slash at its end. */
  final String folder;

  private final @Nullable String pattern;
  private final String[] leftOut;
  private transient @Nullable Glob glob;

  /**
   * Describes a tree.
   *
   * @param pattern a glob whose literal part is the folder, or null for all of the folder
   * @param jobFolders left out where they lie inside it; absolute, with slashes at their ends
   */
  Tree(String folder, @Nullable String pattern, List<String> jobFolders) {
    String root = Storage.child(folder, "");
    this.folder = root;
    this.pattern = pattern;
    this.leftOut =
        jobFolders.stream()
            .filter(job -> job.startsWith(root) && !job.equals(root))
            .toArray(String[]::new);
  }

  /** Returns whether a listing of this tree has the file at a location. */
  boolean has(String location) {
    return location.startsWith(folder) && hasName(location.substring(folder.length()));
  }

  boolean isEmpty() throws IOException {
    return Storage.of(folder).walk(whole(), this::enters, file -> !hasName(file.name()));
  }

  /** Gives the first files, and returns slices that hold the rest. */
  List<Slice> split(IOConsumer<StoredFile> files) throws IOException {
    return Storage.of(folder).split(whole(), this::enters, visitor(files));
  }

  void walk(Slice slice, IOConsumer<StoredFile> files) throws IOException {
    Storage.of(folder).walk(slice, this::enters, visitor(files));
  }

  private Storage.Visitor visitor(IOConsumer<StoredFile> files) {
    return file -> {
      if (hasName(file.name())) {
        files.accept(file);
      }
      return true;
    };
  }

  private Slice whole() {
    Glob wanted = glob();
    return Slice.of(folder, wanted == null ? "" : wanted.prefix());
  }

  private boolean hasName(String name) {
    Glob wanted = glob();
    return !isJobs(name) && (wanted == null || wanted.matches(name));
  }

  private boolean enters(String subfolder) {
    Glob wanted = glob();
    return !isJobs(subfolder + "/") && (wanted == null || wanted.mayMatchBelow(subfolder));
  }

  private boolean isJobs(String name) {
    return ("/" + name).contains("/" + Storage.JOB_FOLDER + "/")
        || Arrays.stream(leftOut).anyMatch((folder + name)::startsWith);
  }

  private @Nullable Glob glob() {
    if (glob == null && pattern != null) {
      glob = Glob.parse(pattern);
    }
    return glob;
  }
}
