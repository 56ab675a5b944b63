package io.speechbeam.transforms.internal.storage;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where files are. A location is a local path or a URI such as {@code gs://bucket/name}, and is
 * always literal: none of its characters is a wildcard.
 */
public interface Storage {
  /** Returns the storage of a location. A local one loads no Beam class. */
  static Storage of(String location) {
    return isRemote(location) ? BeamStorage.serving(location) : new LocalStorage();
  }

  /** Returns whether a location is a URI of one of Beam's file systems. */
  static boolean isRemote(String location) {
    int end = location.indexOf("://");
    return end > 1
        && location.substring(0, end).matches("[A-Za-z][-+.A-Za-z0-9]*")
        && !location.startsWith("file:");
  }

  /** Returns the location of a name, which may have slashes, below a folder. */
  static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  /** Opens a location for a format to read. */
  static Input input(String location) throws IOException {
    return of(location).read(location);
  }

  /** Returns the form of a location that means the same in every process. */
  String absolute(String location) throws IOException;

  /** Returns a file's entry, or null if there is nothing or a folder. */
  @Nullable StoredFile stat(String location) throws IOException;

  /**
   * Returns the files below a folder, in no order; none if there is no such folder.
   *
   * @param wanted whether a subfolder, by its name below this one, is worth entering; only a hint
   */
  List<StoredFile> list(String folder, Predicate<String> wanted) throws IOException;

  /**
   * Opens a file. A fault of this one file is a {@code FormatException}, now or while reading; any
   * other exception is a fault of the storage.
   */
  SeekableByteChannel open(String location) throws IOException;

  /** As {@link #open}, for a format to read. A local pipe will do. */
  default Input read(String location) throws IOException {
    return Input.of(location, open(location));
  }

  /** Starts a file that is invisible until published; a local one waits in {@code workFolder}. */
  StagedFile stage(String workFolder) throws IOException;

  /** Deletes files; those that are gone already do not matter. */
  void delete(Collection<String> locations) throws IOException;

  /** Writes a small file, whole or not at all, in place of any that is there. */
  default void write(String location, byte[] bytes, String workFolder) throws IOException {
    try (StagedFile file = stage(workFolder)) {
      file.output().write(bytes);
      file.publish(location, true);
    }
  }
}
