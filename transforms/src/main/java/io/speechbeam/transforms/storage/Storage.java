package io.speechbeam.transforms.storage;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where files are. A location is a local path or a URI such as {@code gs://bucket/name}, and is
 * always literal: none of its characters is a wildcard.
 */
public sealed interface Storage permits LocalStorage, ObjectStore {
  /** The name of the folder that holds a job's own files. Nothing in it is ever an input. */
  String JOB_FOLDER = "_speechbeam";

  /**
   * A part of a folder's listing, which one worker can list alone.
   *
   * @param folder what names are relative to, with a slash at its end
   * @param prefix what the wanted names start with; a local listing may give others too
   * @param from in an object store, the first name of a range, or empty
   * @param to in an object store, the first name after the range, or empty
   */
  record Slice(String folder, String prefix, String from, String to) implements Serializable {
    /** Returns the whole of the names below a folder that start with a prefix. */
    public static Slice of(String folder, String prefix) {
      return new Slice(child(folder, ""), prefix, "", "");
    }
  }

  /** Takes the files of a listing as they come. */
  @FunctionalInterface
  interface Visitor {
    /** Takes a file, and returns whether to go on. */
    boolean visit(StoredFile file) throws IOException;
  }

  /** Returns the storage of a location. A local one loads no Beam class. */
  static Storage of(String location) {
    return isRemote(location) ? ObjectStore.serving(location) : new LocalStorage();
  }

  /** Returns whether a location is a URI of one of Beam's file systems. */
  static boolean isRemote(String location) {
    int end = location.indexOf("://");
    return end > 1
        && !location.startsWith("file:")
        && LocalStorage.SCHEME.matcher(location).region(0, end).matches();
  }

  /** Returns the path of a local location. */
  static Path path(String location) {
    return location.startsWith("file:/") ? Path.of(URI.create(location)) : Path.of(location);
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
   * Visits the files of a slice in no order, and returns false if the visitor ended that. A folder
   * that does not exist has no files.
   *
   * @param wanted whether a subfolder, by its name below the folder, is worth entering; only a hint
   */
  boolean walk(Slice slice, Predicate<String> wanted, Visitor visitor) throws IOException;

  /** Visits a slice's first files, and returns slices that together hold the rest. */
  List<Slice> split(Slice slice, Predicate<String> wanted, Visitor visitor) throws IOException;

  /** Returns all the files that {@link #walk} visits below a folder. */
  default List<StoredFile> list(String folder, Predicate<String> wanted) throws IOException {
    List<StoredFile> files = new ArrayList<>();
    walk(Slice.of(folder, ""), wanted, files::add);
    return files;
  }

  /**
   * Opens a file. A fault of this one file is a {@code FormatException}, now or while reading; any
   * other exception is a fault of the storage.
   */
  SeekableByteChannel open(String location) throws IOException;

  /** As {@link #open}, for a format to read. A local pipe will do. */
  default Input read(String location) throws IOException {
    return Input.of(location, open(location));
  }

  /** Starts a file that is invisible until published. It waits in a local {@code workFolder}. */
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
