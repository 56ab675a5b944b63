package io.speechbeam.transforms.files.internal;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The files made from one recording, on their way into a folder. None is published before all are
 * complete, and none replaces other content unless a {@link Guard} allows that. A file that is
 * there already with the same content is kept, which makes it harmless to run any step twice.
 */
public final class Drafts implements Closeable {
  /** What a storage says of a name that cannot be had; other names may do. */
  private static final List<String> NAME_FAULTS =
      List.of("File name too long", "Not a directory", Faults.BAD_OBJECT_NAME, Faults.PROTECTED);

  /** Decides about a file that is in the way. */
  @FunctionalInterface
  public interface Guard {
    /**
     * Returns why it must stay, to follow "would replace a file that", or null if it may go.
     *
     * @param sha256 of its content
     */
    @Nullable String objection(String name, String sha256, StagedFile successor) throws IOException;
  }

  /** A file under its name. */
  public record Published(String name, long bytes, String sha256, long version) {}

  private final String folder;
  private final String workFolder;
  private final boolean overwrite;
  private final Map<String, StagedFile> files = new LinkedHashMap<>();

  /**
   * Prepares for a folder.
   *
   * @param overwrite whether to replace files without asking the guard
   */
  public Drafts(String folder, String workFolder, boolean overwrite) {
    this.folder = Storage.child(folder, "");
    this.workFolder = workFolder;
    this.overwrite = overwrite;
  }

  /** Starts the file with this path below the folder. */
  public StagedFile start(String name) throws IOException {
    try {
      StagedFile file = Storage.of(folder).stage(workFolder).meantFor(folder + name);
      files.put(name, file);
      return file;
    } catch (IOException e) {
      throw Faults.unwritable(folder + name, e);
    }
  }

  /** Returns whether a file of this name has been started. */
  public boolean has(String name) {
    return files.containsKey(name);
  }

  /**
   * Gives the files their names, and returns them in the order in which they were started.
   *
   * @param expected whether the names are probably taken; if not, a look at one is spared
   * @throws FormatException if a name cannot be had, which fails this recording alone
   */
  public List<Published> publish(Guard guard, boolean expected) throws IOException {
    boolean look = expected || files.size() > 1;
    List<IOSupplier<Published>> moves = new ArrayList<>();
    for (Map.Entry<String, StagedFile> entry : files.entrySet()) {
      moves.add(prepare(entry.getKey(), entry.getValue(), guard, look));
    }
    List<Published> published = new ArrayList<>();
    for (IOSupplier<Published> move : moves) {
      published.add(move.get());
    }
    return published;
  }

  /** Refuses the name, or returns the step that takes it. */
  private IOSupplier<Published> prepare(String name, StagedFile file, Guard guard, boolean look)
      throws IOException {
    String location = folder + name;
    long bytes = file.complete();
    String sha256 = file.sha256();
    StoredFile existing = look ? Storage.of(folder).stat(location) : null;
    if (existing != null) {
      String found =
          existing.problem() != null || (overwrite && existing.size() != bytes)
              ? ""
              : digest(location);
      if (found.equals(sha256)) {
        return () -> new Published(name, bytes, sha256, existing.version());
      }
      String objection =
          overwrite
              ? null
              : found.isEmpty() ? "is " + existing.problem() : guard.objection(name, found, file);
      if (objection != null) {
        throw new FormatException(
            name,
            "its output "
                + name
                + " would replace a file that "
                + objection
                + "; --overwrite allows that");
      }
    }
    return () -> {
      try {
        return new Published(name, bytes, sha256, file.publish(location, existing != null));
      } catch (IOException e) {
        boolean taken = e instanceof FileAlreadyExistsException;
        if (taken && !look) {
          return prepare(name, file, guard, true).get();
        } else if (taken || NAME_FAULTS.stream().anyMatch(Faults.reason(e)::startsWith)) {
          throw new FormatException(
              name, "its output " + name + " cannot be made: " + Faults.reason(e));
        }
        throw Faults.unwritable(location, e);
      }
    };
  }

  private static String digest(String location) throws IOException {
    try (Input input = Storage.input(location)) {
      return Digests.of(input.asStream());
    }
  }

  /** Removes what has not been published. */
  @Override
  public void close() throws IOException {
    IOConsumer.forAll(StagedFile::close, files.values());
  }
}
