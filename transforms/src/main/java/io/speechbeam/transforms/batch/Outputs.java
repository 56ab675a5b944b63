package io.speechbeam.transforms.batch;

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
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files made from one input. None is published before all are complete, and none replaces a
 * file that this job did not write. A file that is there already with the same content is kept,
 * which makes it harmless to run any step twice.
 */
final class Outputs implements Closeable {
  /** What the system says of a name that cannot be had; other names may do. */
  private static final Set<String> NAME_FAULTS =
      Set.of("File name too long", "Not a directory", Faults.BAD_OBJECT_NAME);

  private record Entry(String name, StagedFile file, List<StreamOutput> streams) {}

  private final TranscodeSpec spec;
  private final Claims claims;
  private final List<Entry> entries = new ArrayList<>();

  Outputs(TranscodeSpec spec, Claims claims) {
    this.spec = spec;
    this.claims = claims;
  }

  /** Starts a file; the streams that are in the list by the end get its name and digest. */
  StagedFile stage(String name, List<StreamOutput> streams) throws IOException {
    try {
      StagedFile file = spec.storage().stage(spec.workFolder());
      entries.add(new Entry(name, file, streams));
      return file;
    } catch (IOException e) {
      throw Faults.unwritable(spec.folder() + name, e);
    }
  }

  /** Returns the exception with the output's name on it, if writing is what failed. */
  IOException blame(IOException e) {
    for (Entry entry : entries) {
      if (entry.file().hasFailed()) {
        return Faults.unwritable(spec.folder() + entry.name(), e);
      }
    }
    return e;
  }

  /**
   * Gives the files their names.
   *
   * @throws FormatException if a name is not free, which fails this input alone
   */
  void publish() throws IOException {
    List<Entry> added = new ArrayList<>();
    List<Entry> replacing = new ArrayList<>();
    for (Entry entry : entries) {
      String digest = entry.file().sha256();
      StoredFile existing = existing(entry.name());
      long modified = isRemote() ? 0 : Files.getLastModifiedTime(entry.file().path()).toMillis();
      if (existing == null) {
        added.add(entry);
      } else if (isSameElseMayReplace(entry, existing, digest)) {
        modified = existing.modified();
      } else {
        replacing.add(entry);
      }
      for (StreamOutput stream : entry.streams()) {
        stream.file = entry.name();
        stream.bytes = entry.file().complete();
        stream.sha256 = digest;
        stream.modified = modified;
      }
    }
    for (Entry entry : added) {
      move(entry, false);
    }
    for (Entry entry : replacing) {
      move(entry, true);
    }
  }

  private boolean isRemote() {
    return Storage.isRemote(spec.folder());
  }

  /** The plan's listing spares an object store a request for each new file. */
  private @Nullable StoredFile existing(String name) throws IOException {
    if (claims.reserved.contains(name)) {
      throw new FormatException(name, "its output " + name + " would overwrite an input");
    }
    boolean possible = !isRemote() || claims.present.contains(name);
    return possible ? spec.storage().stat(spec.folder() + name) : null;
  }

  /** Returns true if the existing file is the same, false if it may be replaced, or throws. */
  private boolean isSameElseMayReplace(Entry entry, StoredFile existing, String digest)
      throws IOException {
    String own = claims.own.get(entry.name());
    boolean mayBeSame = existing.size() == entry.file().complete();
    String found = "";
    if (existing.problem() == null && (mayBeSame || (own != null && !spec.overwrites()))) {
      try (Input input = Storage.input(existing.location())) {
        found = Digests.of(input.asStream());
      }
    }
    if (found.equals(digest) || spec.overwrites() || (!found.isEmpty() && found.equals(own))) {
      return found.equals(digest);
    }
    String whose =
        own == null ? "this job did not write from it" : "has changed since it was written";
    throw new FormatException(
        entry.name(),
        "its output "
            + entry.name()
            + " would replace a file that "
            + whose
            + "; --overwrite allows that");
  }

  private void move(Entry entry, boolean replace) throws IOException {
    String location = spec.folder() + entry.name();
    try {
      entry.file().publish(location, replace);
    } catch (FileSystemException e) {
      if (e instanceof FileAlreadyExistsException || NAME_FAULTS.contains(Faults.reason(e))) {
        throw new FormatException(
            entry.name(), "its output " + entry.name() + " cannot be made: " + Faults.reason(e));
      }
      throw Faults.unwritable(location, e);
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
  }

  @Override
  public void close() throws IOException {
    for (Entry entry : entries) {
      entry.file().close();
    }
  }
}
